/* Sorts a few bytes into kinds, all at once. Words can then be found without a branch for each
 * byte, which a CPU would often guess wrong. */
#ifndef PINCER_BASE_BYTE_KINDS_H
#define PINCER_BASE_BYTE_KINDS_H

#include "base/bytes.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { SORTED_BYTES = 64, LANES = 16 };

/* Bit i is for byte i. */
typedef struct {
    uint64_t name_bytes; /* ASCII letters, digits and underscores */
    uint64_t digits, capitals, underscores, apostrophes;
    uint64_t spaces; /* also set past the end of the text */
    uint64_t wide;   /* past ASCII */
} ByteKinds;

typedef uint8_t Lanes __attribute__((vector_size(LANES)));

static ALWAYS_INLINE Lanes lanes_at(const char *text)
{
    Lanes bytes;
    memcpy(&bytes, text, sizeof bytes);
    return bytes;
}

/* A bit for each lane in which a comparison held. */
static ALWAYS_INLINE uint64_t lanes_found(Lanes found)
{
#ifdef __SSE2__
    return (uint64_t)_mm_movemask_epi8((__m128i)found);
#else
    uint64_t mask = 0;
    for (int i = 0; i < LANES; i++)
        mask |= (uint64_t)(found[i] & 1) << i;
    return mask;
#endif
}

static ALWAYS_INLINE uint64_t lanes_between(Lanes bytes, uint8_t low, uint8_t high)
{
    return lanes_found((Lanes)((Lanes)(bytes - low) <= (uint8_t)(high - low)));
}

static ALWAYS_INLINE uint64_t lanes_equal(Lanes bytes, char byte)
{
    return lanes_found((Lanes)(bytes == (uint8_t)byte));
}

/* The end of the run from offset `at` on in which every byte is_letter_like(). */
static inline size_t letter_like_end(Bytes text, size_t at)
{
    for (Lanes bytes; text.size - at >= sizeof bytes; at += sizeof bytes) {
        memcpy(&bytes, text.data + at, sizeof bytes);
        const int run =
            __builtin_ctzll(~(lanes_between(bytes | 0x20, 'a', 'z') |
                              lanes_between(bytes, '0', '9') | lanes_between(bytes, 0x80, 0xff)));
        if (run < LANES)
            return at + (size_t)run;
    }
    while (at < text.size && is_letter_like(text.data[at]))
        at++;
    return at;
}

/* Of up to SORTED_BYTES at the start of `text`. It may read `readable` bytes, or all of `text`. */
static ALWAYS_INLINE ByteKinds kinds_of(Bytes text, size_t readable)
{
    char copy[SORTED_BYTES];
    const size_t size = MIN(text.size, SORTED_BYTES);
    if (readable < SORTED_BYTES)
        text.data = memcpy(memset(copy, 0, sizeof copy), text.data, size);
    ByteKinds kinds = {0};
    for (size_t at = 0; at < SORTED_BYTES; at += LANES) {
        Lanes bytes;
        memcpy(&bytes, text.data + at, sizeof bytes);
        kinds.name_bytes |= lanes_between(bytes | 0x20, 'a', 'z') << at;
        kinds.capitals |= lanes_between(bytes, 'A', 'Z') << at;
        kinds.underscores |= lanes_between(bytes, '_', '_') << at;
        kinds.digits |= lanes_between(bytes, '0', '9') << at;
        kinds.apostrophes |= lanes_between(bytes, '\'', '\'') << at;
        kinds.spaces |= (lanes_between(bytes, '\t', '\r') | lanes_between(bytes, ' ', ' ')) << at;
        kinds.wide |= lanes_between(bytes, 0x80, 0xff) << at;
    }
    const uint64_t within = size < SORTED_BYTES ? (UINT64_C(1) << size) - 1 : UINT64_MAX;
    return (ByteKinds){(kinds.name_bytes | kinds.digits | kinds.underscores) & within,
                       kinds.digits & within,
                       kinds.capitals & within,
                       kinds.underscores & within,
                       kinds.apostrophes & within,
                       kinds.spaces | ~within,
                       kinds.wide & within};
}

#endif
