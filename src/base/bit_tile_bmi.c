/* Here the CPU's own borrow joins the words of a row. With the row's bits inverted, a step is
 *
 *     matched = ~row & mask;    row = (row - matched - borrow) & (row + matched);
 *
 * where the addition never carries. Only half a row fits in the registers, so the halves of a tile
 * are filled one after the other. */
#include "base/bit_tile.h"

#if defined(__x86_64__) && defined(__OPTIMIZE__) && !defined(PINCER_SMALL_THRESHOLDS)
#define TARGET __attribute__((target("bmi")))

enum { HALF = TILE_WORDS / 2 };

typedef struct {
    uint64_t a, b, c, d; /* inverted */
    uint64_t carries;    /* they come in from the bottom bit, and go out to the top one */
} HalfRow;

/* In assembly, since compilers save and restore the borrow around each word. */
TARGET static ALWAYS_INLINE HalfRow advance(HalfRow row, const uint64_t mask[HALF])
{
    uint64_t p = ~row.a & mask[0];
    uint64_t q = ~row.b & mask[1];
    uint64_t r = ~row.c & mask[2];
    uint64_t s = ~row.d & mask[3];
    uint64_t spare;
    __asm__(
        "bt $0, %[carries]\n"
        "lea (%[a], %[p]), %[spare]; sbb %[p], %[a]\n"
        "lea (%[b], %[q]), %[p];     sbb %[q], %[b]\n"
        "lea (%[c], %[r]), %[q];     sbb %[r], %[c]\n"
        "lea (%[d], %[s]), %[r];     sbb %[s], %[d]\n"
        "rcr $1, %[carries]"
        : [a] "+r"(row.a), [b] "+r"(row.b), [c] "+r"(row.c), [d] "+r"(row.d), [p] "+r"(p),
          [q] "+r"(q), [r] "+r"(r), [s] "+r"(s), [spare] "=&r"(spare), [carries] "+r"(row.carries)
        :
        : "cc");
    return (HalfRow){row.a & spare, row.b & p, row.c & q, row.d & r, row.carries};
}

/* Each word goes `stride` places after the one before it. */
static ALWAYS_INLINE void store(Bits *rows, size_t stride, size_t first, HalfRow row)
{
    rows[0].word[first] = ~row.a;
    rows[stride].word[first + 1] = ~row.b;
    rows[2 * stride].word[first + 2] = ~row.c;
    rows[3 * stride].word[first + 3] = ~row.d;
}

TARGET static ALWAYS_INLINE void fill_half(TileRows tile, TileEdges *edges, size_t first,
                                           bool keeps_rows)
{
    const uint64_t *top = edges->top.word + first;
    HalfRow row = {~top[0], ~top[1], ~top[2], ~top[3], 0};
    for (size_t base = 0; base < tile.count; base += WORD_BITS) {
        const size_t end = MIN(base + WORD_BITS, tile.count);
        row.carries = edges->left.word[base / WORD_BITS];
        for (size_t y = base; y < end; y++) {
            row = advance(row, tile.masks[tile.mask_of[y]].word + first);
            if (keeps_rows)
                store(tile.rows + y + first, 1, first, row);
        }
        edges->left.word[base / WORD_BITS] = row.carries >> (base + WORD_BITS - end);
    }
    store(&edges->top, 0, first, row);
}

TARGET void fill_tile_bmi(const TileRows *tile, TileEdges *edges)
{
    for (size_t first = 0; first < TILE_WORDS; first += HALF) {
        if (tile->rows)
            fill_half(*tile, edges, first, true);
        else
            fill_half(*tile, edges, first, false);
    }
}
#else
void fill_tile_bmi(const TileRows *tile, TileEdges *edges)
{
    fill_tile_by_words(tile, edges);
}
#endif
