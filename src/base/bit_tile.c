#include "base/bit_tile.h"

/* The carry is worked out from the top bits, as compilers make slow code of a chain of flags. */
static ALWAYS_INLINE void fill(const TileRows *tile, TileEdges *edges, Bits *rows)
{
    Bits row = edges->top;
    for (size_t base = 0; base < tile->count; base += WORD_BITS) {
        const uint64_t carries_in = edges->left.word[base / WORD_BITS];
        uint64_t carries_out = 0;
        for (size_t bit = 0; bit < MIN(WORD_BITS, tile->count - base); bit++) {
            const Bits *mask = &tile->masks[tile->mask_of[base + bit]];
            uint64_t carry = (carries_in >> bit) & 1;
#pragma GCC unroll 8
            for (size_t i = 0; i < TILE_WORDS; i++) {
                const uint64_t matched = row.word[i] & mask->word[i];
                const uint64_t sum = row.word[i] + matched + carry;
                carry = (matched | (row.word[i] & ~sum)) >> (WORD_BITS - 1);
                row.word[i] = sum | (row.word[i] ^ matched);
                if (rows)
                    rows[base + bit + i].word[i] = row.word[i];
            }
            carries_out |= carry << bit;
        }
        edges->left.word[base / WORD_BITS] = carries_out;
    }
    edges->top = row;
}

void fill_tile_by_words(const TileRows *tile, TileEdges *edges)
{
    if (tile->rows)
        fill(tile, edges, tile->rows);
    else
        fill(tile, edges, NULL);
}
