#include "os/late_library.h"

#include <dlfcn.h>
#include <string.h>

bool load_late_library(const char *library, const LateCall *wanted, size_t count, void *calls)
{
    void *loaded = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    bool is_whole = loaded != NULL;
    for (size_t i = 0; i < count && is_whole; i++) {
        void *call = dlsym(loaded, wanted[i].name);
        memcpy((char *)calls + wanted[i].offset, (const void *)&call, sizeof call);
        is_whole = call != NULL;
    }
    return is_whole;
}
