/* Whether a byte is written is decided without a branch, since spaces come at no steady pace. */
#include "base/drop_spaces.h"

#include "base/byte_kinds.h"

#ifdef __x86_64__

#include <immintrin.h>

#define TARGET __attribute__((target("bmi2,popcnt")))

/* Leaves out the first `done` bytes too. */
TARGET static inline char *put_unspaced(char *to, const char *from, size_t done)
{
    typedef uint64_t Halves __attribute__((vector_size(LANES)));
    const Lanes places = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const Lanes bytes = lanes_at(from);
    const Halves kept = (Halves)((bytes != ' ') & ((Lanes)(bytes - '\t') > '\r' - '\t') &
                                 (places >= (uint8_t)done));
    for (int half = 0; half < 2; half++) {
        const uint64_t packed = _pext_u64(((Halves)bytes)[half], kept[half]);
        memcpy(to, &packed, sizeof packed);
        to += __builtin_popcountll(kept[half]) / 8;
    }
    return to;
}

TARGET static size_t drop_by_lanes(Bytes text, char *to)
{
    char *end = to;
    size_t at = 0;
    for (; text.size - at > LANES; at += LANES)
        end = put_unspaced(end, text.data + at, 0);
    return (size_t)(put_unspaced(end, text.data + text.size - LANES, at + LANES - text.size) - to);
}

#endif

size_t drop_spaces(Bytes text, char *to)
{
#ifdef __x86_64__
    /* Zen 1 and 2 take hundreds of cycles for a pext. */
    if (text.size >= LANES && __builtin_cpu_supports("bmi2") && !__builtin_cpu_is("amdfam17h"))
        return drop_by_lanes(text, to);
#endif
    size_t size = 0;
    for (size_t at = 0; at < text.size; at++) {
        to[size] = text.data[at];
        size += !is_space(text.data[at]);
    }
    return size;
}
