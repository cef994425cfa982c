/* As in bit_tile_avx512.c, each word runs a row behind the one before it. One vector has the even
 * words and another the odd, so only the carries from odd to even need to change lanes. */
#include "base/bit_tile.h"

#if defined(__x86_64__) && !defined(PINCER_SMALL_THRESHOLDS)

#include <immintrin.h>
#include <string.h>

#define TARGET __attribute__((target("avx2")))

enum { LAG = TILE_WORDS - 1, TOP = WORD_BITS - 1 };

typedef struct {
    __m256i even, odd;
} Words;

/* Words 0 and 1 come from `a`, 2 and 3 from `b`, and so on. */
TARGET static ALWAYS_INLINE Words load(const Bits *a, const Bits *b, const Bits *c, const Bits *d)
{
    const __m256i first = _mm256_loadu2_m128i((const void *)&c->word[4], (const void *)a->word);
    const __m256i second =
        _mm256_loadu2_m128i((const void *)&d->word[6], (const void *)&b->word[2]);
    return (Words){_mm256_unpacklo_epi64(first, second), _mm256_unpackhi_epi64(first, second)};
}

TARGET static ALWAYS_INLINE void store(Bits *to, Words row)
{
    _mm256_storeu2_m128i((void *)&to->word[4], (void *)to->word,
                         _mm256_unpacklo_epi64(row.even, row.odd));
    _mm256_storeu2_m128i((void *)&to->word[6], (void *)&to->word[2],
                         _mm256_unpackhi_epi64(row.even, row.odd));
}

/* Returns the carries out. Those and the carries in are in the top bits. */
TARGET static ALWAYS_INLINE __m256i advance(__m256i *row, __m256i mask, __m256i carries)
{
    const __m256i matched = *row & mask;
    const __m256i sum =
        _mm256_add_epi64(_mm256_add_epi64(*row, matched), _mm256_srli_epi64(carries, TOP));
    const __m256i carried = matched | _mm256_andnot_si256(sum, *row);
    *row = sum | _mm256_andnot_si256(mask, *row);
    return carried;
}

/* The last lane of `before`, and then the first three of `lanes`. */
TARGET static ALWAYS_INLINE __m256i shift_in(__m256i before, __m256i lanes)
{
    return _mm256_alignr_epi8(lanes, _mm256_permute2x128_si256(before, lanes, 0x21), 8);
}

TARGET static ALWAYS_INLINE void fill(const TileRows *tile, TileEdges *edges, Bits *rows)
{
    const size_t steps = tile->count + LAG;
    uint16_t padded[TILE + 2 * LAG];
    memset(padded, 0, LAG * sizeof *padded);
    const uint16_t *mask_of = memcpy(padded + LAG, tile->mask_of, steps * sizeof *padded);
    const Bits *masks = tile->masks;

    Words row = load(&edges->top, &edges->top, &edges->top, &edges->top);
    Words carries = {{0}, {0}};
    __m256i odd_mask = {0};
    uint64_t late[TILE_WORDS + 1] = {0}; /* the outgoing carries, LAG bits late */
    for (size_t base = 0; base < steps; base += WORD_BITS) {
        const size_t end = MIN(base + WORD_BITS, steps);
        __m256i incoming =
            _mm256_set1_epi64x(base < TILE ? (long long)edges->left.word[base / WORD_BITS] : 0);
        uint64_t outgoing = 0;
        for (size_t step = base; step < end; step++) {
            const uint16_t *at = mask_of + step;
            const Words mask = load(masks + at[0], masks + at[-2], masks + at[-4], masks + at[-6]);
            const __m256i into_even = shift_in(_mm256_slli_epi64(incoming, TOP), carries.odd);
            carries.odd = advance(&row.odd, odd_mask, carries.even);
            carries.even = advance(&row.even, mask.even, into_even);
            odd_mask = mask.odd;
            incoming = _mm256_srli_epi64(incoming, 1);
            outgoing =
                outgoing >> 1 | (uint64_t)_mm256_movemask_pd((__m256d)carries.odd) >> 3 << TOP;
            if (rows)
                store(&rows[step], row);
        }
        late[base / WORD_BITS] = outgoing >> (base + WORD_BITS - end);
    }
    store(&edges->top, row);
    for (size_t i = 0; i < TILE_WORDS; i++)
        edges->left.word[i] = late[i] >> LAG | late[i + 1] << (WORD_BITS - LAG);
}

TARGET void fill_tile_avx2(const TileRows *tile, TileEdges *edges)
{
    if (tile->rows)
        fill(tile, edges, tile->rows);
    else
        fill(tile, edges, NULL);
}

#else

void fill_tile_avx2(const TileRows *tile, TileEdges *edges)
{
    fill_tile_by_words(tile, edges);
}

#endif
