/* The scans for x86-64 with AVX-512, where one comparison of 64 bytes gives its mask directly. */
#include "base/vector_versions.h"

#ifdef __x86_64__
#include <immintrin.h>

enum { BLOCK = 64, LANE_BITS = 1 };
#define TARGET __attribute__((target("avx512bw,bmi,bmi2,popcnt")))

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

/* Lines differ in length, and a CPU cannot guess how. A masked load needs no branch for that. */
TARGET static inline __m512i load_up_to(const char *bytes, size_t size)
{
    return _mm512_maskz_loadu_epi8(_bzhi_u64(UINT64_MAX, (unsigned)MIN(size, BLOCK)), bytes);
}

/* The NH hash: the sum of the products of neighbouring halves, each with a key added. */
TARGET static inline __m512i multiply_halves(__m512i block, __m512i keys)
{
    const __m512i keyed = _mm512_add_epi32(block, keys);
    return _mm512_mul_epu32(keyed, _mm512_srli_epi64(keyed, 32));
}

TARGET static inline __m512i scramble(__m512i keys)
{
    const __m512i product = _mm512_mullo_epi32(keys, _mm512_set1_epi32(0x2c1b3c6d));
    return _mm512_xor_si512(product, _mm512_srli_epi64(product, 15));
}

TARGET static void hash_pieces(const Bytes *pieces, size_t count, uint64_t seed, uint32_t *hashes)
{
    seed *= SCRAMBLER;
    const __m512i first_keys = scramble(scramble(_mm512_add_epi64(
        _mm512_set1_epi64((long long)seed), _mm512_set_epi64(1, 2, 3, 4, 5, 6, 7, 8))));
    for (size_t i = 0; i < count; i++) {
        const Bytes piece = pieces[i];
        __m512i keys = first_keys;
        __m512i sums = multiply_halves(load_up_to(piece.data, piece.size), keys);
        for (size_t at = BLOCK; at < piece.size; at += BLOCK) {
            keys = scramble(_mm512_add_epi64(keys, first_keys));
            sums = _mm512_add_epi64(
                sums, multiply_halves(load_up_to(piece.data + at, piece.size - at), keys));
        }
        const __m256i four =
            _mm256_add_epi64(_mm512_castsi512_si256(sums), _mm512_extracti64x4_epi64(sums, 1));
        const __m128i two =
            _mm_add_epi64(_mm256_castsi256_si128(four), _mm256_extracti128_si256(four, 1));
        const uint64_t sum =
            (uint64_t)_mm_cvtsi128_si64(_mm_add_epi64(two, _mm_unpackhi_epi64(two, two))) +
            piece.size;
        hashes[i] = (uint32_t)((sum ^ sum >> 32) * SCRAMBLER >> 32);
    }
}

TARGET static uint64_t differing_pieces(const Bytes *a, const Bytes *b, size_t count)
{
    uint64_t differing = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t size = MIN(a[i].size, b[i].size);
        uint64_t differences = a[i].size ^ b[i].size;
        size_t at = 0;
        do
            differences |= _mm512_cmpneq_epi8_mask(load_up_to(a[i].data + at, size - at),
                                                   load_up_to(b[i].data + at, size - at));
        while ((at += BLOCK) < size && !differences);
        differing |= (uint64_t)(differences != 0) << i;
    }
    return differing;
}

const Vector vector_avx512 = {"avx512", VECTOR_SCANS, hash_pieces, differing_pieces,
                              fill_tile_avx512};
#endif
