/* Among many lines, an old one is compared only with the new ones that share a rare piece with it,
 * and with those just after the last good match. That keeps the work linear. */
#include "lines/resemblance.h"

#include "base/array.h"

/* Higher values find more of the lines that are alike, in more time. tests/bench/reading.py scores
 * that as "facing". */
enum {
    FEW_LINES = THRESHOLD(32, 4), /* up to so many comparisons for each line, all are made */
    RARE = 4,                     /* occurrences of a piece among the new lines */
    MOST_CANDIDATES = 16,         /* that share a rare piece with one old line */
    FOLLOWERS = 3,                /* lines that are tried after the last good match */
    MOST_KEPT = 6,                /* for one old line */
};

/* The new lines that hold a piece; of a frequent one, only how many there are. */
typedef struct {
    Index count;
    Index lines[RARE];
} Holders;

typedef struct {
    const Sketch *sketch;
    Point from, to;
    Holders *holders; /* by id; NULL if all lines are compared */
    Resemblance best[MOST_KEPT];
    size_t best_count;
} Finder;

bool compares_all(Point from, Point to)
{
    const int64_t old = to.x - from.x;
    const int64_t new = to.y - from.y;
    return old * new <= (old + new) * FEW_LINES;
}

/* The old line of `at` must be the one that `sketch` has tallied. */
static int32_t merit_of(const Sketch *sketch, Point at)
{
    enum { TELLING_WEIGHT = 8, MOST_LEAD = 8, PER_LEADING_PIECE = 4 };
    const Heft old = sketch->lines[OLD][at.x].heft;
    const Heft new = sketch->lines[NEW][at.y].heft;
    if (likeness_of((Heft){MIN(old.weight, new.weight), true}, old, new) < ALIKE)
        return 0;
    const Pieces a = pieces_of(sketch, OLD, at.x, at.x + 1);
    const Pieces b = pieces_of(sketch, NEW, at.y, at.y + 1);
    const Heft overlap = sketch_overlap(sketch, b);
    const int32_t likeness = likeness_of(overlap, old, new);
    if (likeness < ALIKE)
        return 0;
    /* A bag knows no order, so of two equal bags the one that starts alike wins. */
    int32_t lead = 0;
    while (lead < MOST_LEAD && a.begin + lead < a.end && b.begin + lead < b.end &&
           a.begin[lead].id == b.begin[lead].id)
        lead++;
    return likeness * likeness * likeness / (SAME * SAME) *
               (int32_t)MIN(overlap.weight, TELLING_WEIGHT) / TELLING_WEIGHT +
           PER_LEADING_PIECE * lead;
}

static Index distance_from_diagonal(const Finder *finder, Point at)
{
    return abs((at.x - finder->from.x) - (at.y - finder->from.y));
}

static bool is_better(const Finder *finder, Resemblance a, Resemblance b)
{
    return a.merit != b.merit
               ? a.merit > b.merit
               : distance_from_diagonal(finder, a.at) < distance_from_diagonal(finder, b.at);
}

/* Keeps the best so far in order, best first. */
static void consider(Finder *finder, Point at)
{
    for (size_t i = 0; finder->holders && i < finder->best_count; i++)
        if (finder->best[i].at.y == at.y)
            return;
    const Resemblance candidate = {at, merit_of(finder->sketch, at)};
    if (candidate.merit == 0 || (finder->best_count == MOST_KEPT &&
                                 !is_better(finder, candidate, finder->best[MOST_KEPT - 1])))
        return;
    finder->best_count += finder->best_count < MOST_KEPT;
    size_t place = finder->best_count - 1;
    for (; place > 0 && is_better(finder, candidate, finder->best[place - 1]); place--)
        finder->best[place] = finder->best[place - 1];
    finder->best[place] = candidate;
}

static void consider_likely_lines(Finder *finder, Index x, Index expected)
{
    for (Index y = expected; y < MIN(expected + FOLLOWERS, finder->to.y); y++)
        consider(finder, (Point){x, y});
    const Pieces pieces = pieces_of(finder->sketch, OLD, x, x + 1);
    size_t tried = 0;
    for (const Piece *piece = pieces.begin; piece < pieces.end && tried < MOST_CANDIDATES;
         piece++) {
        const Holders *holders = &finder->holders[piece->id];
        for (Index i = 0; holders->count <= RARE && i < holders->count; i++, tried++)
            consider(finder, (Point){x, holders->lines[i]});
    }
}

static void list_holders(const Finder *finder)
{
    for (Index y = finder->from.y; y < finder->to.y; y++) {
        const Pieces pieces = pieces_of(finder->sketch, NEW, y, y + 1);
        for (const Piece *piece = pieces.begin; piece < pieces.end; piece++) {
            Holders *holders = &finder->holders[piece->id];
            if (holders->count < RARE)
                holders->lines[holders->count] = y;
            holders->count++;
        }
    }
}

static void append_by_falling_y(const Finder *finder, Resemblances *found)
{
    Resemblance *row = found->items + found->count;
    for (size_t i = 0; i < finder->best_count; i++) {
        size_t place = i;
        for (; place > 0 && row[place - 1].at.y < finder->best[i].at.y; place--)
            row[place] = row[place - 1];
        row[place] = finder->best[i];
    }
    found->count += finder->best_count;
}

pincer_status find_resemblances(const Sketch *sketch, Point from, Point to, Resemblances *found)
{
    found->count = 0;
    Resemblance *items = array_grow(found->items, &found->capacity,
                                    (size_t)(to.x - from.x) * MOST_KEPT + 1, sizeof *items);
    if (!items)
        return PINCER_NO_MEMORY;
    found->items = items;
    Finder finder = {.sketch = sketch, .from = from, .to = to};
    if (!compares_all(from, to)) {
        finder.holders = array_zeroed(sketch->id_count, sizeof(Holders));
        if (!finder.holders)
            return PINCER_NO_MEMORY;
        list_holders(&finder);
    }
    for (Index x = from.x, expected = from.y; x < to.x; x++) {
        const Pieces old = pieces_of(sketch, OLD, x, x + 1);
        finder.best_count = 0;
        sketch_tally(sketch, old, 1);
        if (finder.holders)
            consider_likely_lines(&finder, x, expected);
        for (Index y = from.y; !finder.holders && y < to.y; y++)
            consider(&finder, (Point){x, y});
        sketch_tally(sketch, old, -1);
        expected = finder.best_count > 0 ? finder.best[0].at.y + 1 : expected;
        append_by_falling_y(&finder, found);
    }
    free(finder.holders);
    return PINCER_OK;
}
