/* The classic table holds the length of the longest common subsequence for every pair of
 * prefixes. It has a column for each old token and a row for each new one. Along a row the
 * length grows by 0 or 1, so a row fits in a bit vector, with a zero wherever it grows. One
 * addition then steps 64 columns to the next row: the carry moves each zero to the first match
 * in the run of ones before it.
 *
 *     old   A B C      lengths   bits
 *     new   B          0 1 1     1 0 1
 *           A          1 1 1     0 1 1       the zero moved left, to the A
 *           C          1 1 2     0 1 0       a new zero: the subsequence grew
 *
 * The table is cut into square tiles and filled a strip of columns at a time, so match masks are
 * needed for one strip's tokens only, whatever the alphabet. Only the tiles of the corridor are
 * filled, and only the bits entering each are kept. The way back recomputes the tiles that it
 * crosses. */
#include "core/bitlcs.h"

#include "base/array.h"

#include <string.h>
#ifdef __x86_64__
#include <x86intrin.h>
#endif

enum {
    WORD_BITS = 64,
    WORDS = THRESHOLD(8, 1),
    TILE = WORDS * WORD_BITS,
    /* 32 bytes a token; beyond it, time is traded for space */
    KEPT_TILES_PER_EDGE_TILE = THRESHOLD(128, 2),
};

typedef struct {
    unsigned long long word[WORDS];
} Bits;

typedef struct {
    Bits top;  /* the row above */
    Bits left; /* the carry into each row */
} TileEdges;

typedef struct {
    Search *search;
    Range range;
    Corridor corridor;
    Bits masks[TILE + 1]; /* the columns of each token in the strip; masks[0] is empty */
    Bits rows[TILE];      /* the tile being traced */
    Point at;             /* how far back the trace has come */
} Table;

/* Tiles [first, end) of one strip, or strips [first, end) of the table. */
typedef struct {
    Index first, end;
} Interval;

static Index tiles_for(int64_t tokens)
{
    return (Index)((tokens + TILE - 1) / TILE);
}

static Interval tiles_of_strip(Corridor corridor, Index strip, Index rows)
{
    int64_t x = (int64_t)strip * TILE;
    int64_t top = x * corridor.rise / corridor.run - corridor.before;
    int64_t bottom = (x + TILE) * corridor.rise / corridor.run + corridor.after + 1;
    if (corridor.path) {
        /* Widened sideways too, so that a long insertion can move along the old text. */
        Index aside = tiles_for(corridor.before);
        top = corridor.path[MAX(strip - aside, 0)] - corridor.before;
        bottom = corridor.path[MIN(strip + 1 + aside, corridor.path_strips)] + corridor.after;
    }
    Index end = tiles_for(MIN(bottom, rows));
    Index first = (Index)(MAX(top, 0) / TILE);
    return (Interval){MIN(first, end), end};
}

static size_t count_tiles(Corridor corridor, Interval strips, Index rows)
{
    size_t count = 0;
    for (Index strip = strips.first; strip < strips.end; strip++) {
        Interval tiles = tiles_of_strip(corridor, strip, rows);
        count += (size_t)(tiles.end - tiles.first);
    }
    return count;
}

Corridor corridor_exact(Range range, Index distance)
{
    Index delta = range.old.count - range.new.count;
    Index detour = (distance - abs(delta)) / 2;
    return (Corridor){
        .rise = 1, .run = 1, .before = MAX(delta, 0) + detour, .after = MAX(-delta, 0) + detour};
}

Corridor corridor_straight(Range range, uint64_t max_steps)
{
    int64_t reach = (int64_t)(max_steps / WORDS / (uint64_t)tiles_for(range.old.count) / 2);
    return (Corridor){
        .rise = range.new.count, .run = range.old.count, .before = reach, .after = reach};
}

uint64_t bitlcs_steps(Range range, Corridor corridor)
{
    Interval strips = {0, tiles_for(range.old.count)};
    uint64_t tiles = count_tiles(corridor, strips, range.new.count);
    uint64_t traced = (uint64_t)range_size(range);
    return (tiles * (uint64_t)MIN(TILE, range.new.count) + traced) * WORDS;
}

static Sequence strip_tokens(const Table *table, Index strip)
{
    Sequence old = table->range.old;
    Index x = strip * TILE;
    return (Sequence){old.ids + x, old.changed + x, MIN(TILE, old.count - x)};
}

/* Points each token's tally at its mask, until the tallies are cleared. */
static void load_masks(Table *table, Sequence tokens)
{
    Index used = 0;
    for (Index x = 0; x < tokens.count; x++) {
        Index *mask = &table->search->tallies[tokens.ids[x]].old;
        if (*mask == 0) {
            *mask = ++used;
            table->masks[used] = (Bits){{0}};
        }
        table->masks[*mask].word[x / WORD_BITS] |= 1ULL << (x % WORD_BITS);
    }
}

static ALWAYS_INLINE unsigned char add_with_carry(unsigned char carry, unsigned long long a,
                                                  unsigned long long b, unsigned long long *sum)
{
#ifdef __x86_64__
    return _addcarry_u64(carry, a, b, sum);
#else
    bool first = __builtin_add_overflow(a, b, sum);
    bool second = __builtin_add_overflow(*sum, carry, sum);
    return first | second;
#endif
}

/* Steps `edges` through `count` rows of a tile, leaving its bottom row and outgoing carries. */
static ALWAYS_INLINE void fill_tile(const Table *table, Index tile, Index count, TileEdges *edges,
                                    Bits *rows)
{
    const TokenId *ids = table->range.new.ids + (size_t)tile *TILE;
    const Tally *tallies = table->search->tallies;
    Bits row = edges->top;
    for (Index base = 0; base < count; base += WORD_BITS) {
        unsigned long long carries_in = edges->left.word[base / WORD_BITS];
        unsigned long long carries_out = 0;
        for (Index bit = 0; bit < MIN(WORD_BITS, count - base); bit++) {
            const Bits *mask = &table->masks[tallies[ids[base + bit]].old];
            unsigned char carry = (carries_in >> bit) & 1;
#pragma GCC unroll 8
            for (int i = 0; i < WORDS; i++) {
                unsigned long long matched = row.word[i] & mask->word[i];
                unsigned long long sum;
                carry = add_with_carry(carry, row.word[i], matched, &sum);
                row.word[i] = sum | (row.word[i] ^ matched);
            }
            carries_out |= (unsigned long long)carry << bit;
            if (rows)
                rows[base + bit] = row;
        }
        edges->left.word[base / WORD_BITS] = carries_out;
    }
    edges->top = row;
}

/* Fills the strips down to the trace's row. `carries` has an entry for each row of tiles. */
static void fill_strips(Table *table, Interval strips, Bits *carries, TileEdges *kept)
{
    for (Index strip = strips.first; strip < strips.end && table->search->status == PINCER_OK;
         strip++) {
        Interval tiles = tiles_of_strip(table->corridor, strip, table->at.y);
        TileEdges edges;
        memset(&edges.top, 0xff, sizeof edges.top);
        load_masks(table, strip_tokens(table, strip));
        for (Index tile = tiles.first; tile < tiles.end; tile++) {
            Index count = MIN(TILE, table->at.y - tile * TILE);
            edges.left = carries[tile];
            if (kept)
                *kept++ = edges;
            fill_tile(table, tile, count, &edges, NULL);
            carries[tile] = edges.left;
            search_spend(table->search, (uint64_t)count * WORDS);
        }
        tallies_clear(table->search, strip_tokens(table, strip));
    }
}

static void trace_tile(Table *table, Index strip, Index tile, TileEdges edges)
{
    const Range range = table->range;
    const Point corner = {strip * TILE, tile * TILE};
    Point at = table->at;
    fill_tile(table, tile, at.y - corner.y, &edges, table->rows);
    search_spend(table->search, (uint64_t)(at.y - corner.y) * WORDS);
    while (at.x > corner.x && at.y > corner.y) {
        Index column = at.x - 1 - corner.x;
        const Bits *row = &table->rows[at.y - 1 - corner.y];
        if (range.old.ids[at.x - 1] == range.new.ids[at.y - 1]) {
            range.old.changed[--at.x] = 0;
            range.new.changed[--at.y] = 0;
        } else if ((row->word[column / WORD_BITS] >> (column % WORD_BITS)) & 1) {
            at.x--;
        } else {
            at.y--;
        }
    }
    table->at = at;
}

/* Outside the corridor nothing matches, so the trace goes straight up or left there. */
static void trace_strip(Table *table, Index strip, Interval tiles, const TileEdges *kept)
{
    load_masks(table, strip_tokens(table, strip));
    table->at.y = MIN(table->at.y, tiles.end * TILE);
    while (table->at.x > strip * TILE && table->at.y > tiles.first * TILE) {
        Index tile = (table->at.y - 1) / TILE;
        trace_tile(table, strip, tile, kept[tile - tiles.first]);
    }
    table->at.x = strip * TILE;
    tallies_clear(table->search, strip_tokens(table, strip));
}

/* Traces back through `strips`, given the carries that enter them, which it overwrites. */
static pincer_status trace_strips(Table *table, Interval strips, Bits *carries)
{
    const Index rows = table->at.y;
    size_t tile_count = count_tiles(table->corridor, strips, rows);
    if (tile_count > (size_t)tiles_for(range_size(table->range)) * KEPT_TILES_PER_EDGE_TILE) {
        Index middle = strips.first + (strips.end - strips.first) / 2;
        Interval left = {strips.first, middle};
        Bits *onward = array_new((size_t)tiles_for(rows), sizeof *onward);
        if (!onward)
            return PINCER_NO_MEMORY;
        memcpy(onward, carries, (size_t)tiles_for(rows) * sizeof *onward);
        fill_strips(table, left, onward, NULL);
        pincer_status status = trace_strips(table, (Interval){middle, strips.end}, onward);
        free(onward);
        return status == PINCER_OK ? trace_strips(table, left, carries) : status;
    }

    TileEdges *kept = array_new(tile_count, sizeof *kept);
    if (!kept)
        return PINCER_NO_MEMORY;
    fill_strips(table, strips, carries, kept);
    for (Index strip = strips.end - 1; strip >= strips.first && table->search->status == PINCER_OK;
         strip--) {
        Interval tiles = tiles_of_strip(table->corridor, strip, rows);
        tile_count -= (size_t)(tiles.end - tiles.first);
        trace_strip(table, strip, tiles, kept + tile_count);
    }
    free(kept);
    return table->search->status;
}

pincer_status bitlcs_solve(Search *search, Range range, Corridor corridor)
{
    Table *table = malloc(sizeof *table);
    Bits *carries = array_zeroed((size_t)tiles_for(range.new.count), sizeof *carries);
    pincer_status status = PINCER_NO_MEMORY;
    if (table && carries) {
        table->search = search;
        table->range = range;
        table->corridor = corridor;
        table->masks[0] = (Bits){{0}};
        table->at = range_end(range);
        range_mark(range, true);
        status = trace_strips(table, (Interval){0, tiles_for(range.old.count)}, carries);
    }
    free(carries);
    free(table);
    return status;
}

pincer_status bitlcs_improve(Search *search, Range range, uint64_t max_steps)
{
    const Index strips = tiles_for(range.old.count);
    Index *path = array_new((size_t)strips + 1, sizeof *path);
    if (!path)
        return PINCER_NO_MEMORY;
    Index strip = 0;
    for (Point at = {0, 0}; range_next_match(range, &at); at.x++, at.y++)
        while (strip * TILE <= at.x)
            path[strip++] = at.y;
    while (strip <= strips)
        path[strip++] = range.new.count;

    /* Half of the width comes from each direction of widening. */
    int64_t reach = (int64_t)(max_steps / WORDS / (uint64_t)tiles_for(range_size(range)) / 2);
    Corridor corridor = {
        .run = 1, .before = reach, .after = reach, .path = path, .path_strips = strips};
    pincer_status status = bitlcs_solve(search, range, corridor);
    free(path);
    return status;
}
