/* The scans for x86-64 with AVX2, on two vectors of 32 bytes at a time. */
#include "base/vector_versions.h"

#ifdef __x86_64__
#include <immintrin.h>

enum { BLOCK = 64, LANE_BITS = 1, HALF = BLOCK / 2 };
#define TARGET __attribute__((target("avx2,bmi,popcnt")))

TARGET static inline __m256i load(const char *half)
{
    return _mm256_loadu_si256((const void *)half);
}

TARGET static inline uint64_t equal_bytes(__m256i a, __m256i b)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b));
}

TARGET static inline uint64_t differing(const char *a, const char *b)
{
    return ~(equal_bytes(load(a), load(b)) | equal_bytes(load(a + HALF), load(b + HALF)) << HALF);
}

TARGET static inline uint64_t newlines_in(const char *block)
{
    __m256i newline = _mm256_set1_epi8('\n');
    return equal_bytes(load(block), newline) | equal_bytes(load(block + HALF), newline) << HALF;
}

TARGET static inline size_t marked(uint64_t mask)
{
    return (size_t)__builtin_popcountll(mask);
}

#include "base/vector_scans.inc"

const Vector vector_avx2 = {"avx2", VECTOR_SCANS, hash_pieces_in_turn, differing_pieces_in_turn,
                            fill_tile_avx2};
#endif
