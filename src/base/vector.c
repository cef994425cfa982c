/* Picks the scans for this CPU when the program runs, so that one binary suits every machine. */
#include "base/vector_versions.h"

#include <string.h>

const Vector *vector_select(const char *name)
{
    const Vector *usable[3];
    size_t count = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi")) {
        if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("bmi2"))
            usable[count++] = &vector_avx512;
        usable[count++] = &vector_avx2;
    }
#endif
#if HAVE_NEON
    usable[count++] = &vector_neon;
#endif
    usable[count++] = &vector_scalar;
    for (size_t i = 0; i < count; i++)
        if (!name || strcmp(name, usable[i]->name) == 0)
            return usable[i];
    return NULL;
}
