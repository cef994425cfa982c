/* A path through some point cannot keep more of a token than the smaller of its two counts before
 * that point, and likewise after it:
 *
 *     old   A B | C A        before the bars, one A and no B can be kept; after them, only the C
 *     new   A | B B C
 *
 * Where those counts add up to fewer matches than a known script has, no shortest path runs. Only
 * the other tiles are filled, as A*PA2 does with its seeds (Groot Koerkamp, 2024).
 *
 * To get the sum for every tile, each token's first occurrences on the two sides are paired, then
 * its second, and so on. The sum before a point is the number of pairs that lie before it. Pairing
 * from the end gives the sum after it. */
#include "core/pruning.h"

#include "base/array.h"

enum {
    /* Steps of the table for each token. Never pruning makes --minimal 15% slower on sources. */
    WORTH_PRUNING = THRESHOLD(128, 0),
    UNPAIRED = -1,
};

/* Some of the pairs, by the row of tiles that their new token is in. */
typedef struct {
    Index *row_of; /* for each old token, or UNPAIRED */
    Index *in_row;
    Index first_row; /* it never falls */
    Index above, total;
} Pairs;

/* `step` is 1 to pair from the start, or -1. A tally holds the next unpaired new token plus one. */
static void pair_up(Search *search, Range range, int step, Index *following, Index *row_of)
{
    for (Index i = 0, y = step > 0 ? range.new.count - 1 : 0; i < range.new.count; i++, y -= step) {
        Index *next = &search->tallies[range.new.ids[y]].new;
        following[y] = *next;
        *next = y + 1;
    }
    for (Index i = 0, x = step > 0 ? 0 : range.old.count - 1; i < range.old.count; i++, x += step) {
        Index *next = &search->tallies[range.old.ids[x]].new;
        row_of[x] = *next > 0 ? (*next - 1) / TILE : UNPAIRED;
        *next = *next > 0 ? following[*next - 1] : 0;
    }
    tallies_clear(search, range.new);
}

/* Adds the pairs of old tokens [first, end), or with a `sign` of -1 takes them out. */
static void count_pairs(Pairs *pairs, Index first, Index end, int sign)
{
    for (Index x = first; x < end; x++) {
        const Index row = pairs->row_of[x];
        if (row == UNPAIRED)
            continue;
        pairs->in_row[row] += sign;
        pairs->above += row < pairs->first_row ? sign : 0;
        pairs->total += sign;
    }
}

static Index pairs_above(Pairs *pairs, Index row)
{
    for (; pairs->first_row < row; pairs->first_row++)
        pairs->above += pairs->in_row[pairs->first_row];
    return pairs->above;
}

/* From the first to the last of the `band`'s tiles through which a path may have that many. */
static Interval tiles_in_reach(Pairs *before, Pairs *after, Interval band, Index matches)
{
    Interval tiles = {band.end, band.first};
    Index most = pairs_above(before, band.first) + after->total - pairs_above(after, band.first);
    for (Index row = band.first; row < band.end; row++) {
        most += before->in_row[row];
        if (most >= matches)
            tiles = (Interval){MIN(tiles.first, row), row + 1};
        most -= after->in_row[row];
    }
    return tiles;
}

static void prune(Range range, Index distance, Pairs *before, Pairs *after, Interval *tiles)
{
    const Corridor band = corridor_exact(range, distance);
    const Index matches = (range_size(range) - distance) / 2;
    count_pairs(after, 0, range.old.count, 1);
    for (Index strip = 0, lowest = 0; strip < tiles_for(range.old.count); strip++) {
        const Index end = MIN((strip + 1) * TILE, range.old.count);
        count_pairs(before, strip * TILE, end, 1);
        const Interval found =
            tiles_in_reach(before, after, tiles_of_strip(band, strip, range.new.count), matches);
        count_pairs(after, strip * TILE, end, -1);
        lowest = MAX(lowest, found.end);
        tiles[strip] = (Interval){MIN(found.first, lowest), lowest};
    }
}

static pincer_status find_tiles(Search *search, Range range, Index distance, Interval *tiles)
{
    const size_t columns = (size_t)range.old.count;
    const size_t rows = (size_t)tiles_for(range.new.count);
    Index *storage = array_zeroed(2 * (columns + rows) + (size_t)range.new.count, sizeof *storage);
    if (!storage)
        return PINCER_NO_MEMORY;
    Pairs before = {.row_of = storage, .in_row = storage + columns};
    Pairs after = {.row_of = before.in_row + rows, .in_row = before.in_row + rows + columns};
    pair_up(search, range, 1, after.in_row + rows, before.row_of);
    pair_up(search, range, -1, after.in_row + rows, after.row_of);
    prune(range, distance, &before, &after, tiles);
    free(storage);
    search_spend(search, (uint64_t)range_size(range) * STEPS_PER_DIAGONAL);
    return PINCER_OK;
}

pincer_status corridor_prune(Search *search, Range range, Index distance, Corridor *band,
                             Interval **tiles)
{
    *band = corridor_exact(range, distance);
    *tiles = NULL;
    if (bitlcs_steps(range, *band) <= (uint64_t)range_size(range) * WORTH_PRUNING)
        return PINCER_OK;
    band->tiles = *tiles = array_new((size_t)tiles_for(range.old.count), sizeof **tiles);
    return *tiles ? find_tiles(search, range, distance, *tiles) : PINCER_NO_MEMORY;
}
