/* Bit-parallel longest common subsequence (Allison and Dix, Hyyro), in a corridor of the table. */
#ifndef PINCER_CORE_BITLCS_H
#define PINCER_CORE_BITLCS_H

#include "base/bit_tile.h"
#include "core/method.h"

/* Tiles [first, end) of one strip, or strips [first, end) of the table. */
typedef struct {
    Index first, end;
} Interval;

static inline Index tiles_for(int64_t tokens)
{
    return (Index)((tokens + TILE - 1) / TILE);
}

/* For old position x, the new positions from `before` under a centre line to `after` over it.
 * The line is x * rise / run, unless there is a `path`. */
typedef struct {
    int64_t rise, run;
    int64_t before, after;
    const Point *path; /* where it enters each strip of the table, and its end */
    Index path_strips;
    const Interval *tiles; /* optional: for each strip, in place of all that; no `end` may fall */
} Corridor;

/* Among the first `rows` rows of the table. */
Interval tiles_of_strip(Corridor corridor, Index strip, Index rows);

/* Holds every script of at most `distance` edits; range_size() gives the whole table. */
Corridor corridor_exact(Range range, Index distance);

/* Follows the straight line between the corners, as widely as `max_steps` pays for. */
Corridor corridor_straight(Range range, uint64_t max_steps);

uint64_t bitlcs_steps(Range range, Corridor corridor);

/* The shortest script among those whose matches lie in the corridor. */
pincer_status bitlcs_solve(Search *search, Range range, Corridor corridor);

#endif
