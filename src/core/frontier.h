/* The two frontiers of Myers' search, and the step that moves one on. */
#ifndef PINCER_CORE_FRONTIER_H
#define PINCER_CORE_FRONTIER_H

#include "base/array.h"
#include "core/method.h"

typedef enum { FORWARD, BACKWARD } Direction;

/* The furthest x on each diagonal x - y that `edits` edits reach. The backward frontier counts
 * from the far corner, so one body of code advances both. */
typedef struct {
    Index *reach;
    Index low, high; /* every second diagonal between these is live */
    Index edits;
    Index longest_snake; /* of the last edit */
} Frontier;

/* Puts both at the corners of a trimmed range, with room for `max_edits` between them. */
static inline pincer_status frontiers_start(Search *search, Index max_edits, Frontier frontiers[2])
{
    size_t radius = (size_t)max_edits / 2 + 2;
    size_t width = 2 * radius + 1;
    Index *space =
        array_grow(search->frontiers, &search->frontier_capacity, 2 * width, sizeof *space);
    if (!space)
        return PINCER_NO_MEMORY;
    search->frontiers = space;
    space[radius] = space[width + radius] = 0;
    frontiers[FORWARD] = (Frontier){.reach = space + radius};
    frontiers[BACKWARD] = (Frontier){.reach = space + width + radius};
    return PINCER_OK;
}

enum { UNREACHED = -2 };

/* Allows one more edit, and returns the steps that this took. */
static ALWAYS_INLINE uint64_t advance(Comparer comparer, Range range, Frontier *frontier,
                                      Direction direction)
{
    const Index n = range.old.count;
    const Index m = range.new.count;
    Index *reach = frontier->reach;
    if (frontier->low > -m)
        reach[--frontier->low - 1] = UNREACHED;
    else
        frontier->low++;
    if (frontier->high < n)
        reach[++frontier->high + 1] = UNREACHED;
    else
        frontier->high--;
    frontier->edits++;

    uint64_t slid = 0;
    Index longest = 0;
    const Index high = frontier->high;
    for (Index k = frontier->low; k <= high; k += 2) {
        Index edge = MIN(n, m + k);
        Index x = MAX(reach[k - 1] + 1, reach[k + 1]);
        x = MIN(x, edge);
        Index snake =
            direction == FORWARD
                ? snake_forward(comparer, range.old.ids + x, range.new.ids + (x - k), edge - x)
                : snake_backward(comparer, range.old.ids + (n - x), range.new.ids + (m - (x - k)),
                                 edge - x);
        reach[k] = x + snake;
        slid += (uint64_t)snake;
        longest = MAX(longest, snake);
    }
    frontier->longest_snake = longest;
    uint64_t diagonals = (uint64_t)(high - frontier->low) / 2 + 1;
    return diagonals * STEPS_PER_DIAGONAL + slid / SNAKE_TOKENS_PER_STEP;
}

static inline Point point_on(Range range, const Frontier *frontier, Direction direction, Index k)
{
    Index x = frontier->reach[k];
    if (direction == FORWARD)
        return (Point){x, x - k};
    return (Point){range.old.count - x, range.new.count - (x - k)};
}

/* Looks for a diagonal on which the frontiers have passed each other. */
static inline bool find_overlap(Range range, const Frontier frontiers[2], Direction moved,
                                Point *point)
{
    const Frontier *forward = &frontiers[FORWARD];
    const Frontier *backward = &frontiers[BACKWARD];
    const Index delta = range.old.count - range.new.count;
    if ((delta + forward->edits + backward->edits) % 2 != 0)
        return false;
    const Index low = MAX(forward->low, delta - backward->high);
    for (Index k = MIN(forward->high, delta - backward->low); k >= low; k -= 2) {
        if (forward->reach[k] + backward->reach[delta - k] >= range.old.count) {
            *point = point_on(range, &frontiers[moved], moved, moved == FORWARD ? k : delta - k);
            return true;
        }
    }
    return false;
}

/* Moves one frontier on by an edit, and returns the steps. The caller checks `search->status`. */
static ALWAYS_INLINE uint64_t take_turn(Search *search, Range range, Frontier frontiers[2],
                                        Direction turn)
{
    uint64_t steps = turn == FORWARD
                         ? advance(search->comparer, range, &frontiers[FORWARD], FORWARD)
                         : advance(search->comparer, range, &frontiers[BACKWARD], BACKWARD);
    search_spend(search, steps);
    return steps;
}

#endif
