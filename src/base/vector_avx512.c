/* The scans for x86-64 with AVX-512, where one comparison of 64 bytes gives its mask directly. */
#include "base/vector_versions.h"

#ifdef __x86_64__
#include <immintrin.h>

enum { BLOCK = 64, LANE_BITS = 1 };
#define TARGET __attribute__((target("avx512bw,bmi,popcnt")))

TARGET static inline uint64_t differing(const char *a, const char *b)
{
    return _mm512_cmpneq_epi8_mask(_mm512_loadu_si512(a), _mm512_loadu_si512(b));
}

TARGET static inline uint64_t newlines_in(const char *block)
{
    return _mm512_cmpeq_epi8_mask(_mm512_loadu_si512(block), _mm512_set1_epi8('\n'));
}

TARGET static inline size_t marked(uint64_t mask)
{
    return (size_t)__builtin_popcountll(mask);
}

#include "base/vector_scans.inc"

const Vector vector_avx512 = {"avx512", VECTOR_SCANS};
#endif
