/* If one side is 1,000 tokens longer, every script has 1,000 edits, and Myers' search pays for
 * the square of that. This search takes them as given. It starts with all the diagonals between
 * the two corners, where steps towards the far corner's diagonal are free. Each round allows one
 * more step away from it, which is one more changed token of the shorter side.
 *
 *     old ACE, new ABCDE      round 0 keeps A, C and E and inserts around them: done, with P = 0
 *     old AXE, new ABCDE      round 0 is stuck at X; round 1 deletes it: P = 1
 *
 * The distance is the difference in length plus 2P. */
#include "core/wu.h"

#include "base/array.h"

/* The furthest path on one diagonal. It keeps no history, only the point where it crossed the
 * middle of the range: that splits the problem in two, and keeps memory linear. */
typedef struct {
    Index x;
    Point middle; /* (0, 0) until it has crossed */
} Path;

typedef struct {
    bool finished;
    Index rounds; /* P, if finished */
    Point split;  /* the middle of a shortest path, or else the furthest point reached */
} Sweep;

enum { UNREACHED = -2 };

/* Extends the better neighbour onto diagonal `k`, and returns the length of its snake. */
static ALWAYS_INLINE Index extend(Comparer comparer, Range range, Path *paths, Index k)
{
    bool deletes = paths[k - 1].x >= paths[k + 1].x;
    Path path = paths[deletes ? k - 1 : k + 1];
    Index start = MAX(path.x + deletes, 0);
    Index edge = MIN(range.old.count, range.new.count + k);
    Index snake =
        snake_forward(comparer, range.old.ids + start, range.new.ids + (start - k), edge - start);
    path.x = start + snake;

    Index half = range_size(range) / 2;
    if (2 * path.x - k >= half && path.middle.x + path.middle.y == 0) {
        Index x = MAX(start, (half + k + 1) / 2);
        path.middle = (Point){x, x - k};
    }
    paths[k] = path;
    return snake;
}

/* Whether, at the rate so far, the rest of the shorter side would take more than `max_steps`. */
static bool looks_hopeless(Range range, Point reached, uint64_t spent, uint64_t max_steps)
{
    const Index shorter = MIN(range.old.count, range.new.count);
    return (uint64_t)(shorter / (MIN(reached.x, reached.y) + 1)) > max_steps / spent;
}

/* From `patience` steps on, it also stops if it looks hopeless. */
static pincer_status sweep(Search *search, Range range, uint64_t max_steps, uint64_t patience,
                           Sweep *result)
{
    const Index delta = range.old.count - range.new.count;
    Index low = MIN(0, delta);
    Index high = MAX(0, delta);
    Index max_rounds = MIN(range.old.count, range.new.count);
    while ((uint64_t)(max_rounds / 2) * (uint64_t)(max_rounds / 2) > max_steps)
        max_rounds /= 2; /* More rounds than the steps can pay for need no room. */
    Path *space = array_new((size_t)(high - low) + 2 * (size_t)max_rounds + 3, sizeof *space);
    if (!space)
        return PINCER_NO_MEMORY;
    Path *paths = space + (max_rounds + 1 - low);
    for (Index k = low; k <= high; k++)
        paths[k] = (Path){.x = UNREACHED};

    uint64_t spent = 0;
    for (result->rounds = 0;; result->rounds++, low--, high++) {
        paths[low - 1] = paths[high + 1] = (Path){.x = UNREACHED};
        uint64_t slid = 0;
        for (Index k = low; k < delta; k++)
            slid += (uint64_t)extend(search->comparer, range, paths, k);
        for (Index k = high; k >= delta; k--)
            slid += (uint64_t)extend(search->comparer, range, paths, k);
        uint64_t steps =
            (uint64_t)(high - low + 1) * STEPS_PER_DIAGONAL + slid / SNAKE_TOKENS_PER_STEP;
        spent += steps;
        search_spend(search, steps);
        result->finished = paths[delta].x == range.old.count;
        bool moved = result->rounds > 0 || delta != 0;
        if (result->finished || result->rounds == max_rounds || (moved && spent > max_steps) ||
            search->status != PINCER_OK)
            break;
        const Point reached = {paths[delta].x, paths[delta].x - delta};
        if (spent > patience && looks_hopeless(range, reached, spent, max_steps))
            break;
    }
    Path last = paths[delta];
    result->split = result->finished ? last.middle : (Point){last.x, last.x - delta};
    free(space);
    return search->status;
}

/* With P = 0 the first place for each token of the shorter side is as good as any. */
static void embed(Comparer comparer, Sequence shorter, Sequence longer)
{
    Index next = 0;
    for (Index at = 0; at < longer.count; at++) {
        bool matches =
            next < shorter.count && snake_forward(comparer, shorter.ids + next, longer.ids + at, 1);
        longer.changed[at] = !matches;
        next += matches;
    }
}

static pincer_status solve(Search *search, Range range)
{
    bool solved;
    return wu_try(search, range, NO_STEP_LIMIT, &solved);
}

static pincer_status solve_swept(Search *search, Range range, const Sweep *swept)
{
    if (swept->rounds > 0) {
        TRY(solve(search, range_before(range, swept->split)));
        return solve(search, range_after(range, swept->split));
    }
    if (range.old.count < range.new.count)
        embed(search->comparer, range.old, range.new);
    else
        embed(search->comparer, range.new, range.old);
    return PINCER_OK;
}

pincer_status wu_try(Search *search, Range range, uint64_t max_steps, bool *solved)
{
    *solved = true;
    if (!range_trim(&range, search->comparer))
        return PINCER_OK;
    Sweep swept;
    TRY(sweep(search, range, max_steps, steps_before_forecast(max_steps), &swept));
    *solved = swept.finished;
    return swept.finished ? solve_swept(search, range, &swept) : PINCER_OK;
}

pincer_status wu_budgeted(Search *search, Range range)
{
    uint64_t max_steps = search_share(search, range);
    while (range_trim(&range, search->comparer)) {
        Sweep swept;
        TRY(sweep(search, range, max_steps, NO_STEP_LIMIT, &swept));
        if (swept.finished)
            return solve_swept(search, range, &swept);
        search->minimal = false;
        TRY(solve(search, range_before(range, swept.split)));
        range = range_after(range, swept.split);
        max_steps = search_round(search);
    }
    return PINCER_OK;
}
