/* One square tile of the bit-parallel table that core/bitlcs.c explains. It is here because filling
 * it is a job for vector instructions. */
#ifndef PINCER_BASE_BIT_TILE_H
#define PINCER_BASE_BIT_TILE_H

#include "base/base.h"

enum { WORD_BITS = 64, TILE_WORDS = THRESHOLD(8, 1), TILE = TILE_WORDS * WORD_BITS };

typedef struct {
    uint64_t word[TILE_WORDS];
} Bits;

typedef struct TileEdges {
    Bits top;  /* the row above */
    Bits left; /* the carry into each row */
} TileEdges;

/* Rows that a version may look at, or write, beyond those that it was asked for. */
enum { TILE_SPARE_ROWS = 2 * TILE_WORDS };

typedef struct TileRows {
    const Bits *masks;       /* the first is empty */
    const uint16_t *mask_of; /* for each row; the spare ones have the first */
    size_t count;            /* of rows */
    Bits *rows;              /* optional: gets word i of row y at rows[y + i] */
} TileRows;

/* Steps `edges` through the rows, leaving the last of them and the outgoing carries. If there are
 * fewer than TILE rows, what is left means nothing below them. */
typedef void TileFiller(const TileRows *tile, TileEdges *edges);

TileFiller fill_tile_by_words, fill_tile_avx2, fill_tile_avx512;

#endif
