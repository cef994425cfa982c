/* A round finds the shortest script in a corridor around the present one. Where that has hardly
 * moved, the next corridor would be the same. So further rounds go only where it has. */
#include "core/improving.h"

#include "base/array.h"
#include "core/bitlcs.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_ROUNDS = 6, /* With one, distant catalogs are 10% longer. */
    /* What is searched on each side of a move, in reaches of the corridor. 2 makes those catalogs
     * 2% longer. Searching everything makes them 1% shorter, in 1.2 times the time. */
    MARGIN = 8,
};

/* The position after the next `count` kept tokens from `at` on. */
static Index pass_kept(Sequence tokens, Index at, Index count)
{
    for (Index step; count > 0; at += step) {
        step = count;
        count = sequence_count_changed((Sequence){tokens.ids + at, tokens.changed + at, step});
    }
    return at;
}

/* Lists where the script enters each strip of the table, and then its end. */
static void list_path(Range range, Point *path)
{
    const Index strips = tiles_for(range.old.count);
    Point at = {0, 0};
    path[0] = at;
    for (Index strip = 1; strip < strips; strip++) {
        const Index kept =
            strip * TILE - at.x -
            sequence_count_changed(range_between(range, at, (Point){strip * TILE, at.y}).old);
        at = (Point){strip * TILE, pass_kept(range.new, at.y, kept)};
        path[strip] = at;
    }
    path[strips] = range_end(range);
}

typedef struct {
    Search *search;
    Range range;
    Index reach;           /* of a corridor, each way */
    Point *before, *after; /* the paths at the start of the last round, and of this */
    Point *within;         /* room for that of a part */
} Rounds;

static pincer_status search_near(const Rounds *rounds, Range part)
{
    if (part.old.count == 0 || part.new.count == 0)
        return PINCER_OK;
    list_path(part, rounds->within);
    const Corridor corridor = {.run = 1,
                               .before = rounds->reach,
                               .after = rounds->reach,
                               .path = rounds->within,
                               .path_strips = tiles_for(part.old.count)};
    return bitlcs_solve(rounds->search, part, corridor);
}

static pincer_status search_where_moved(const Rounds *rounds)
{
    const Index strips = tiles_for(rounds->range.old.count);
    const Index margin = MARGIN * tiles_for(rounds->reach);
    const Point *after = rounds->after;
    Interval moved = {0, 0};
    for (Index strip = 0; strip < strips; strip++) {
        if (abs(after[strip].y - rounds->before[strip].y) <= rounds->reach / 2)
            continue;
        if (strip - margin > moved.end) {
            TRY(search_near(rounds,
                            range_between(rounds->range, after[moved.first], after[moved.end])));
            moved.first = strip - margin;
        }
        moved.end = MIN(strip + margin, strips);
    }
    return search_near(rounds, range_between(rounds->range, after[moved.first], after[moved.end]));
}

pincer_status improve_script(Search *search, Range range, uint64_t max_steps)
{
    const size_t points = (size_t)tiles_for(range.old.count) + 1;
    Point *paths = array_new(points, 3 * sizeof *paths);
    if (!paths)
        return PINCER_NO_MEMORY;
    /* Half of the width comes from each direction of widening. */
    const uint64_t reach = max_steps / TILE_WORDS / (uint64_t)tiles_for(range_size(range)) / 2;
    const Rounds rounds = {search, range,          (Index)MIN(reach, (uint64_t)range_size(range)),
                           paths,  paths + points, paths + 2 * points};
    list_path(range, rounds.after);
    pincer_status status = search_near(&rounds, range);
    for (int round = 1; round < MOST_ROUNDS && status == PINCER_OK; round++) {
        memcpy(rounds.before, rounds.after, points * sizeof *paths);
        list_path(range, rounds.after);
        status = search_where_moved(&rounds);
    }
    free(paths);
    return status;
}
