/* The one hash function that pincer uses. xxHash is compiled in, since most keys are short. */
#ifndef PINCER_BASE_HASH_H
#define PINCER_BASE_HASH_H

#include "base/bytes.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

static inline uint64_t hash_bytes(Bytes text, uint64_t seed)
{
    return XXH3_64bits_withSeed(text.data, text.size, seed);
}

/* Adds a value to a hash of a sequence, which starts as zero. */
static inline uint64_t hash_mix(uint64_t hash, uint64_t value)
{
    hash = (hash + value + 1) * SCRAMBLER;
    return hash ^ hash >> 32;
}

#endif
