/* What every search reads and writes. Start here.
 *
 * A token is a line, a word or a caller's element. Equal tokens have the same id, so a search
 * never looks at text. Its answer, a "script", is a flag for each token: changed, or kept. The
 * kept tokens of the two sides are the same sequence.
 *
 *     old   A B C D        flags   0 1 0 0       B is deleted
 *     new   A C X D                0 0 1 0       X is inserted; A C D is kept
 *
 * A script is also a path through a grid, the "edit graph", with the old tokens along the top
 * and the new ones down the side. A step right deletes, a step down inserts, and a diagonal step
 * keeps a token. A run of diagonal steps is a "snake". The "distance" is the least number of
 * steps right and down that any path needs: 2 in the example. */
#ifndef PINCER_CORE_RANGE_H
#define PINCER_CORE_RANGE_H

#include "base/vector.h"

typedef uint32_t TokenId;

/* A token's position. Signed because diagonals are; the limit keeps x + y in range. */
typedef int32_t Index;
enum { MAX_TOKENS = (1 << 30) - 1 };

typedef struct {
    const TokenId *ids;
    uint8_t *changed; /* 1 for a token outside the common subsequence */
    Index count;
} Sequence;

typedef struct {
    Sequence old, new;
} Range;

/* A place in the edit graph: `x` old tokens and `y` new ones lie before it. */
typedef struct {
    Index x, y;
} Point;

static inline Point range_end(Range range)
{
    return (Point){range.old.count, range.new.count};
}

static inline Index range_size(Range range)
{
    return range.old.count + range.new.count;
}

static inline Range range_between(Range range, Point from, Point to)
{
    return (Range){{range.old.ids + from.x, range.old.changed + from.x, to.x - from.x},
                   {range.new.ids + from.y, range.new.changed + from.y, to.y - from.y}};
}

static inline Range range_before(Range range, Point point)
{
    return range_between(range, (Point){0, 0}, point);
}

static inline Range range_after(Range range, Point point)
{
    return range_between(range, point, range_end(range));
}

/* For tokens that have no ids which say so, a test of equality; otherwise zero. */
typedef struct {
    bool (*test)(const void *context, TokenId a, TokenId b);
    const void *context;
} Equality;

typedef struct {
    const Vector *vector;
    Equality equality;
} Comparer;

/* A snake by such a test. `step` is 1, or -1 to go backward from just before `a` and `b`. */
Index snake_by_test(Equality equality, const TokenId *a, const TokenId *b, Index most, int step);

/* How many ids are equal, up to `most`, from `a` and `b` on. Most snakes are empty. */
static inline Index snake_forward(Comparer comparer, const TokenId *a, const TokenId *b, Index most)
{
    if (comparer.equality.test)
        return snake_by_test(comparer.equality, a, b, most, 1);
    if (most <= 0 || a[0] != b[0])
        return 0;
    if (most == 1 || a[1] != b[1])
        return 1;
    size_t size = (size_t)most * sizeof *a;
    return (Index)(comparer.vector->common_prefix((const char *)a, (const char *)b, size) /
                   sizeof *a);
}

/* The same, going backward from just before `a` and `b`. */
static inline Index snake_backward(Comparer comparer, const TokenId *a, const TokenId *b,
                                   Index most)
{
    if (comparer.equality.test)
        return snake_by_test(comparer.equality, a, b, most, -1);
    if (most <= 0 || a[-1] != b[-1])
        return 0;
    if (most == 1 || a[-2] != b[-2])
        return 1;
    size_t size = (size_t)most * sizeof *a;
    return (Index)(comparer.vector->common_suffix((const char *)a, (const char *)b, size) /
                   sizeof *a);
}

void range_mark(Range range, bool changed);
Index sequence_count_changed(Sequence sequence);
Index range_count_changed(Range range);

/* Cuts off the common ends. If a side is then empty, marks the other and returns false. */
bool range_trim(Range *range, Comparer comparer);

/* Moves `at` past changed tokens to the next match. False if there is none. */
static inline bool range_next_match(Range range, Point *at)
{
    while (at->x < range.old.count && range.old.changed[at->x])
        at->x++;
    while (at->y < range.new.count && range.new.changed[at->y])
        at->y++;
    return at->x < range.old.count && at->y < range.new.count;
}

/* Finds the next run of changed flags from `*to` on, as [from, to). False if there is none. */
bool range_next_change(Range range, Point *from, Point *to);

/* Points `range` at its own clear flags, and returns them for the caller to free, or NULL. */
uint8_t *range_own_flags(Range *range);

/* Copies the flags of `from` to `to`, which has the same shape. */
void range_copy_flags(Range to, Range from);

/* One script's path through the edit graph, walked from match to match. */
typedef struct {
    Range range;
    Point next;    /* match, or the far corner */
    Index matches; /* since the paths last met */
} PathWalk;

/* Compares two scripts for the same tokens, in one pass. */
typedef struct {
    PathWalk ours, rival;
    Point passed; /* no match that either has taken lies beyond it */
} Detours;

Detours detours_start(Range range, Range rival);

/* Finds the next stretch where the two part and meet again and the rival has fewer edits, as
 * [from, to). False if there is none. The caller may change the flags there. */
bool detours_next(Detours *detours, Point *from, Point *to);

#endif
