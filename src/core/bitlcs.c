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
 * crosses.
 *
 * A tile needs only the one above it and the one to its left. So threads take strips in turn, each
 * a tile or more behind the one before. */
#include "core/bitlcs.h"

#include "base/array.h"

#include <stdatomic.h>
#include <string.h>

/* None of these changes the result. */
enum {
    /* This allows 32 bytes a token. A bigger table is filled twice, to save memory. */
    KEPT_TILES_PER_EDGE_TILE = THRESHOLD(128, 2),
    /* Threads repay their waiting for each other from so many tiles, in all and in a mean strip. */
    TILES_WORTH_SHARING = THRESHOLD(512, 4),
    HEIGHT_WORTH_SHARING = THRESHOLD(6, 2),
    TILES_BETWEEN_NEWS = THRESHOLD(2, 1), /* a thread tells the next how far it has got */
    CACHE_LINE = 64,
};

/* What one thread needs to fill a strip. */
typedef struct {
    Bits masks[TILE + 1]; /* the columns of each token in the strip; masks[0] is empty */
    uint16_t mask_of_id[];
} Lane;

/* The first row of tiles that a strip has yet to fill. */
typedef struct {
    _Atomic Index row;
    char apart[CACHE_LINE - sizeof(Index)];
} Progress;

typedef struct {
    Search *search;
    Range range; /* with ids of its own, which count up from 1; or 0 if the old side lacks one */
    size_t id_count;
    Corridor corridor;
    Bits rows[TILE + TILE_SPARE_ROWS]; /* the tile being traced */
    Point at;                          /* how far back the trace has come */
    Lane *lanes[MAX_THREADS];
    void *lane_storage[MAX_THREADS];
    size_t lane_count;
} Table;

Interval tiles_of_strip(Corridor corridor, Index strip, Index rows)
{
    int64_t x = (int64_t)strip * TILE;
    int64_t top = x * corridor.rise / corridor.run - corridor.before;
    int64_t bottom = (x + TILE) * corridor.rise / corridor.run + corridor.after + 1;
    if (corridor.path) {
        /* Widened sideways too, so that a long insertion can move along the old text. */
        Index aside = tiles_for(corridor.before);
        top = corridor.path[MAX(strip - aside, 0)].y - corridor.before;
        bottom = corridor.path[MIN(strip + 1 + aside, corridor.path_strips)].y + corridor.after;
    }
    if (corridor.tiles) {
        top = (int64_t)corridor.tiles[strip].first * TILE;
        bottom = (int64_t)corridor.tiles[strip].end * TILE;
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
    int64_t reach = (int64_t)(max_steps / TILE_WORDS / (uint64_t)tiles_for(range.old.count) / 2);
    return (Corridor){
        .rise = range.new.count, .run = range.old.count, .before = reach, .after = reach};
}

uint64_t bitlcs_steps(Range range, Corridor corridor)
{
    Interval strips = {0, tiles_for(range.old.count)};
    uint64_t tiles = count_tiles(corridor, strips, range.new.count);
    uint64_t traced = (uint64_t)range_size(range);
    return (tiles * (uint64_t)MIN(TILE, range.new.count) + traced) * TILE_WORDS;
}

static Sequence strip_tokens(const Table *table, Index strip)
{
    Sequence old = table->range.old;
    Index x = strip * TILE;
    return (Sequence){old.ids + x, old.changed + x, MIN(TILE, old.count - x)};
}

static void load_masks(Lane *lane, Sequence tokens)
{
    uint16_t used = 0;
    for (Index x = 0; x < tokens.count; x++) {
        uint16_t *mask = &lane->mask_of_id[tokens.ids[x]];
        lane->masks[used + 1] = (Bits){{0}};
        used = (uint16_t)(used + (*mask == 0));
        *mask = *mask == 0 ? used : *mask;
        lane->masks[*mask].word[x / WORD_BITS] |= UINT64_C(1) << (x % WORD_BITS);
    }
}

static void unload_masks(Lane *lane, Sequence tokens)
{
    for (Index x = 0; x < tokens.count; x++)
        lane->mask_of_id[tokens.ids[x]] = 0;
}

/* Goes down to the trace's row at most. Returns the steps. */
static uint64_t fill_tile(const Table *table, const Lane *lane, Index tile, TileEdges *edges,
                          Bits *rows)
{
    const TokenId *ids = &table->range.new.ids[(size_t)tile * TILE];
    const size_t count = (size_t)MIN(TILE, table->at.y - tile * TILE);
    uint16_t mask_of[TILE + TILE_SPARE_ROWS];
#pragma GCC unroll 4
    for (size_t y = 0; y < count; y++)
        mask_of[y] = lane->mask_of_id[ids[y]];
    memset(mask_of + count, 0, TILE_SPARE_ROWS * sizeof *mask_of);
    table->search->comparer.vector->fill_tile(&(TileRows){lane->masks, mask_of, count, rows},
                                              edges);
    return count * TILE_WORDS;
}

/* One pass over some strips. */
typedef struct {
    Table *table;
    Crew *crew;
    Interval strips;
    Bits *carries;      /* for each row of tiles */
    TileEdges *kept;    /* if not NULL, it gets what enters each tile */
    size_t *first_kept; /* for each strip, where its tiles start in `kept` */
    Progress *progress; /* for each strip, after one that stands for those before them */
    _Atomic Index next_strip;
    _Atomic uint64_t unspent_steps;
    atomic_bool is_cancelled;
} Pass;

typedef struct {
    const Progress *progress;
    Index row;
} Need;

static bool is_filled(void *context)
{
    const Need *need = context;
    return atomic_load(&need->progress->row) > need->row;
}

static void fill_strip(Pass *pass, Lane *lane, Index strip)
{
    const Table *table = pass->table;
    const Interval tiles = tiles_of_strip(table->corridor, strip, table->at.y);
    const Index index = strip - pass->strips.first;
    Progress *own = &pass->progress[index + 1];
    TileEdges edges;
    memset(&edges.top, 0xff, sizeof edges.top);
    load_masks(lane, strip_tokens(table, strip));
    uint64_t steps = 0;
    for (Index tile = tiles.first, ready = 0; tile < tiles.end; tile++) {
        if (pass->crew && tile >= ready) {
            crew_wait(pass->crew, is_filled, &(Need){own - 1, tile});
            ready = atomic_load(&own[-1].row);
        }
        edges.left = pass->carries[tile];
        if (pass->kept)
            pass->kept[pass->first_kept[index] + (size_t)(tile - tiles.first)] = edges;
        steps += fill_tile(table, lane, tile, &edges, NULL);
        pass->carries[tile] = edges.left;
        if (pass->crew && (tile - tiles.first) % TILES_BETWEEN_NEWS == TILES_BETWEEN_NEWS - 1) {
            atomic_store(&own->row, tile + 1);
            crew_announce(pass->crew);
        }
    }
    atomic_store(&own->row, INT32_MAX);
    crew_announce(pass->crew);
    unload_masks(lane, strip_tokens(table, strip));
    atomic_fetch_add(&pass->unspent_steps, steps);
}

/* Only the first lane touches the search. */
static pincer_status fill_in_turn(void *context, size_t lane)
{
    Pass *pass = context;
    Search *search = pass->table->search;
    for (Index strip; !atomic_load(&pass->is_cancelled) &&
                      (strip = atomic_fetch_add(&pass->next_strip, 1)) < pass->strips.end;) {
        fill_strip(pass, pass->table->lanes[lane], strip);
        if (lane > 0)
            continue;
        search_spend(search, atomic_exchange(&pass->unspent_steps, 0));
        if (search->status != PINCER_OK)
            atomic_store(&pass->is_cancelled, true);
    }
    return PINCER_OK;
}

/* Fills the strips down to the trace's row. */
static pincer_status fill_strips(Table *table, Interval strips, Bits *carries, TileEdges *kept)
{
    const size_t count = (size_t)(strips.end - strips.first);
    Pass pass = {.table = table,
                 .crew = table->lane_count > 1 ? table->search->options->crew : NULL,
                 .strips = strips,
                 .kept = kept,
                 .first_kept = array_zeroed(count + 1, sizeof(size_t)),
                 .progress = array_zeroed(count + 1, sizeof(Progress)),
                 .next_strip = strips.first};
    pass.carries = carries;
    const bool ready = pass.first_kept && pass.progress;
    for (size_t i = 0; i < count && ready; i++) {
        const Interval tiles =
            tiles_of_strip(table->corridor, strips.first + (Index)i, table->at.y);
        pass.first_kept[i + 1] = pass.first_kept[i] + (size_t)(tiles.end - tiles.first);
    }
    if (ready) {
        atomic_store(&pass.progress[0].row, INT32_MAX);
        (void)parallel_for(pass.crew, table->lane_count, fill_in_turn, &pass);
        search_spend(table->search, atomic_load(&pass.unspent_steps));
    }
    free(pass.progress);
    free(pass.first_kept);
    return ready ? table->search->status : PINCER_NO_MEMORY;
}

static void trace_tile(Table *table, Index strip, Index tile, TileEdges edges)
{
    const Range range = table->range;
    const Point corner = {strip * TILE, tile * TILE};
    Point at = table->at;
    search_spend(table->search, fill_tile(table, table->lanes[0], tile, &edges, table->rows));
    while (at.x > corner.x && at.y > corner.y) {
        const size_t column = (size_t)(at.x - 1 - corner.x);
        const size_t word = column / WORD_BITS;
        const uint64_t bits = table->rows[(size_t)(at.y - 1 - corner.y) + word].word[word];
        /* Without branches, since which way it goes is anyone's guess. */
        const bool matches = range.old.ids[at.x - 1] == range.new.ids[at.y - 1];
        const bool deletes = (bits >> (column % WORD_BITS)) & 1;
        range.old.changed[at.x - 1] = range.new.changed[at.y - 1] = !matches;
        at.x -= (int)matches | (int)deletes;
        at.y -= (int)matches | (int)!deletes;
    }
    table->at = at;
}

/* Outside the corridor nothing matches, so the trace goes straight up or left there. */
static void trace_strip(Table *table, Index strip, Interval tiles, const TileEdges *kept)
{
    load_masks(table->lanes[0], strip_tokens(table, strip));
    table->at.y = MIN(table->at.y, tiles.end * TILE);
    while (table->at.x > strip * TILE && table->at.y > tiles.first * TILE) {
        Index tile = (table->at.y - 1) / TILE;
        trace_tile(table, strip, tile, kept[tile - tiles.first]);
    }
    table->at.x = strip * TILE;
    unload_masks(table->lanes[0], strip_tokens(table, strip));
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
        pincer_status status = fill_strips(table, left, onward, NULL);
        if (status == PINCER_OK)
            status = trace_strips(table, (Interval){middle, strips.end}, onward);
        free(onward);
        return status == PINCER_OK ? trace_strips(table, left, carries) : status;
    }

    TileEdges *kept = array_new(tile_count, sizeof *kept);
    if (!kept)
        return PINCER_NO_MEMORY;
    pincer_status status = fill_strips(table, strips, carries, kept);
    for (Index strip = strips.end - 1; strip >= strips.first && status == PINCER_OK; strip--) {
        Interval tiles = tiles_of_strip(table->corridor, strip, rows);
        tile_count -= (size_t)(tiles.end - tiles.first);
        trace_strip(table, strip, tiles, kept + tile_count);
        status = table->search->status;
    }
    free(kept);
    return status;
}

/* Each lane has an entry for each id, so the ids must be few. Returns one more than the highest. */
static size_t renumber(Search *search, Range range, TokenId *ids)
{
    Index count = 1;
    for (Index x = 0; x < range.old.count; x++) {
        Index *id = &search->tallies[range.old.ids[x]].old;
        const Index known = *id;
        ids[x] = (TokenId)(*id = known ? known : count);
        count += !known;
    }
    for (Index y = 0; y < range.new.count; y++)
        ids[range.old.count + y] = (TokenId)search->tallies[range.new.ids[y]].old;
    tallies_clear(search, range.old);
    return (size_t)count;
}

static pincer_status make_lanes(Table *table, Interval strips)
{
    const size_t tiles = count_tiles(table->corridor, strips, table->at.y);
    const bool shares =
        tiles >= TILES_WORTH_SHARING && tiles >= (size_t)strips.end * HEIGHT_WORTH_SHARING;
    const size_t wanted = shares ? crew_size(table->search->options->crew) : 1;
    for (; table->lane_count < wanted; table->lane_count++) {
        char *storage = malloc(CACHE_LINE + sizeof(Lane) + table->id_count * sizeof(uint16_t));
        if (!storage)
            return PINCER_NO_MEMORY;
        Lane *lane = (void *)(storage + CACHE_LINE - (uintptr_t)storage % CACHE_LINE);
        lane->masks[0] = (Bits){{0}};
        memset(lane->mask_of_id, 0, table->id_count * sizeof(uint16_t));
        table->lanes[table->lane_count] = lane;
        table->lane_storage[table->lane_count] = storage;
    }
    return PINCER_OK;
}

static pincer_status solve(Table *table, TokenId *ids, Bits *carries)
{
    Range *range = &table->range;
    const Interval strips = {0, tiles_for(range->old.count)};
    table->id_count = renumber(table->search, *range, ids);
    range->old.ids = ids;
    range->new.ids = ids + range->old.count;
    range_mark(*range, true);
    pincer_status status = make_lanes(table, strips);
    if (status == PINCER_OK)
        status = trace_strips(table, strips, carries);
    while (table->lane_count > 0)
        free(table->lane_storage[--table->lane_count]);
    return status;
}

pincer_status bitlcs_solve(Search *search, Range range, Corridor corridor)
{
    Table *table = malloc(sizeof *table);
    TokenId *ids = array_new((size_t)range_size(range), sizeof *ids);
    Bits *carries = array_zeroed((size_t)tiles_for(range.new.count), sizeof *carries);
    pincer_status status = PINCER_NO_MEMORY;
    if (table && ids && carries) {
        table->search = search;
        table->range = range;
        table->corridor = corridor;
        table->at = range_end(range);
        table->lane_count = 0;
        status = solve(table, ids, carries);
    }
    free(carries);
    free(ids);
    free(table);
    return status;
}
