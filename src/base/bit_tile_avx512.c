/* A vector has no carry from one word to the next. So each word runs a row behind the one before
 * it, and takes the carry that that one made in the previous step:
 *
 *     step 2     word 0 on row 2,  word 1 on row 1,  word 2 on row 0
 *
 * Rows above the first and below the last have no matches and no carry, and so change nothing. */
#include "base/bit_tile.h"

#if defined(__x86_64__) && !defined(PINCER_SMALL_THRESHOLDS)
#include <immintrin.h>

#define TARGET __attribute__((target("avx512f")))

enum { LAG = TILE_WORDS - 1, TOP = WORD_BITS - 1 };

/* Truth tables for three inputs. */
enum { A = 0xf0, B = 0xcc, C = 0xaa, A_OR_B_BUT_NOT_C = A | (B & ~C), A_OR_B_AND_C = A | (B & C) };

typedef struct {
    __m512i row, carries;        /* the carries are in the top bits */
    __m512i incoming, outgoing;  /* the last word of each has a carry for each of 64 steps */
    __m512i by1, by2[2], by4[4]; /* masks that are being held back by so many steps */
} Wave;

/* Word i of the result is that of the mask of i steps ago. */
TARGET static ALWAYS_INLINE __m512i stagger(Wave *wave, __m512i mask, size_t step)
{
    const __m512i first = _mm512_mask_blend_epi64(0xaa, mask, wave->by1);
    const __m512i second = _mm512_mask_blend_epi64(0xcc, first, wave->by2[step % 2]);
    const __m512i third = _mm512_mask_blend_epi64(0xf0, second, wave->by4[step % 4]);
    wave->by1 = mask;
    wave->by2[step % 2] = first;
    wave->by4[step % 4] = second;
    return third;
}

TARGET static ALWAYS_INLINE void advance(Wave *wave, __m512i mask)
{
    wave->incoming = _mm512_ror_epi64(wave->incoming, 1);
    const __m512i carries =
        _mm512_srli_epi64(_mm512_alignr_epi64(wave->carries, wave->incoming, LAG), TOP);
    const __m512i matched = _mm512_and_si512(wave->row, mask);
    const __m512i sum = _mm512_add_epi64(_mm512_add_epi64(wave->row, matched), carries);
    wave->carries = _mm512_ternarylogic_epi64(matched, wave->row, sum, A_OR_B_BUT_NOT_C);
    wave->row = _mm512_ternarylogic_epi64(sum, wave->row, mask, A_OR_B_BUT_NOT_C);
    wave->outgoing = _mm512_ternarylogic_epi64(_mm512_srli_epi64(wave->outgoing, 1), wave->carries,
                                               _mm512_set1_epi64(INT64_MIN), A_OR_B_AND_C);
}

TARGET static ALWAYS_INLINE void fill(const TileRows *tile, TileEdges *edges, Bits *rows)
{
    enum { UNROLLED = 4 };
    const Bits *masks = tile->masks;
    const uint16_t *mask_of = tile->mask_of;
    const size_t steps = (tile->count + LAG + UNROLLED - 1) / UNROLLED * UNROLLED;
    Wave wave = {.row = _mm512_loadu_si512(&edges->top)};
    uint64_t late[TILE_WORDS + 2] = {0}; /* the outgoing carries, LAG bits late */
    for (size_t base = 0; base < steps; base += WORD_BITS) {
        const size_t end = MIN(base + WORD_BITS, steps);
        wave.incoming =
            _mm512_set1_epi64(base < TILE ? (long long)edges->left.word[base / WORD_BITS] : 0);
        for (size_t step = base; step < end; step += UNROLLED) {
#pragma GCC unroll 4
            for (size_t i = 0; i < UNROLLED; i++) {
                advance(&wave, stagger(&wave, _mm512_loadu_si512(&masks[mask_of[step + i]]), i));
                if (rows)
                    _mm512_storeu_si512(&rows[step + i], wave.row);
            }
        }
        Bits outgoing;
        _mm512_storeu_si512(&outgoing, wave.outgoing);
        late[base / WORD_BITS] = outgoing.word[LAG] >> (base + WORD_BITS - end);
    }
    _mm512_storeu_si512(&edges->top, wave.row);
    for (size_t i = 0; i < TILE_WORDS; i++)
        edges->left.word[i] = late[i] >> LAG | late[i + 1] << (WORD_BITS - LAG);
}

TARGET void fill_tile_avx512(const TileRows *tile, TileEdges *edges)
{
    if (tile->rows)
        fill(tile, edges, tile->rows);
    else
        fill(tile, edges, NULL);
}
#else
void fill_tile_avx512(const TileRows *tile, TileEdges *edges)
{
    fill_tile_by_words(tile, edges);
}
#endif
