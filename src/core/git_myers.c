/* git leaves two kinds of token out of the search: those that the other side lacks, and frequent
 * ones that stand among those.
 *
 *     old   p q r s _ t u v w       only the blank line _ is also in the new text, and often;
 *                                   it is dropped, so the rewrite is not torn in two there
 *
 * And once the two ends have gone some hundreds of edits without meeting, it commits to one of
 * them: at the end of a long snake if that made good progress, or at last wherever it got
 * furthest. The numbers here are git's. */
#include "core/git_myers.h"

#include "core/frontier.h"
#include "core/myers.h"
#include "core/shared_tokens.h"

enum {
    ALWAYS_FREQUENT = 1024, /* occurrences on the other side */
    NEIGHBOURHOOD = 100,    /* tokens each way */
    ABSENT_PER_FREQUENT = 3,
    EDITS_BEFORE_GUESSING = 256, /* from each end */
    GOOD_SNAKE = 20,
    GOOD_PROGRESS_PER_EDIT = 4,
};

typedef enum { ABSENT, FREQUENT, ORDINARY, COMMONNESSES } Commonness;

/* One side of the range, without the common ends. */
typedef struct {
    const TokenTally *tallies;
    Sequence tokens;
    Side side;
    Index frequent_from;
} Sifter;

/* The lowest power of two whose square is above `number`. */
static Index rough_root(uint64_t number)
{
    return number == 0 ? 1 : 2 << floor_log2(number) / 2;
}

static Commonness commonness(const Sifter *sifter, Index at)
{
    const TokenTally tally = sifter->tallies[sifter->tokens.ids[at]];
    const Index elsewhere = sifter->side == OLD ? tally.new : tally.old;
    return elsewhere == 0 ? ABSENT : elsewhere >= sifter->frequent_from ? FREQUENT : ORDINARY;
}

/* Looks each way as far as the first ordinary token. Both ways must have an absent one. */
static bool is_among_absent(const Sifter *sifter, Index centre)
{
    Index counts[COMMONNESSES] = {0};
    for (Index step = -1; step <= 1; step += 2) {
        const Index absent_so_far = counts[ABSENT];
        const Index last = step < 0 ? MAX(centre - NEIGHBOURHOOD, 0)
                                    : MIN(centre + NEIGHBOURHOOD, sifter->tokens.count - 1);
        counts[ORDINARY] = 0;
        for (Index at = centre; at != last + step && counts[ORDINARY] == 0; at += step)
            counts[commonness(sifter, at)]++;
        if (counts[ABSENT] == absent_so_far)
            return false;
    }
    return counts[ABSENT] > ABSENT_PER_FREQUENT * counts[FREQUENT];
}

static void flag_unpromising(const Search *search, Sequence tokens, Side side, Index untrimmed)
{
    const Index root = rough_root((uint64_t)untrimmed);
    const Sifter sifter = {search->tallies, tokens, side, MIN(root, ALWAYS_FREQUENT)};
    Index last_absent = -NEIGHBOURHOOD - 1;
    for (Index at = 0; at < tokens.count; at++) {
        const Commonness kind = commonness(&sifter, at);
        last_absent = kind == ABSENT ? at : last_absent;
        tokens.changed[at] =
            kind == ABSENT ||
            (kind == FREQUENT && at - last_absent <= NEIGHBOURHOOD && is_among_absent(&sifter, at));
    }
}

/* A point of one frontier, and how good a place to split it is. Zero is none. */
typedef struct {
    Index merit;
    Direction direction;
    Point point;
} Split;

typedef enum { BY_DISTANCE, BY_GOOD_SNAKE } Merit;

static bool ends_good_snake(const Search *search, Range range, Direction direction, Point point)
{
    const TokenId *old = range.old.ids + point.x;
    const TokenId *new = range.new.ids + point.y;
    const Range behind =
        direction == FORWARD ? range_before(range, point) : range_after(range, point);
    const Index room = MIN(GOOD_SNAKE, MIN(behind.old.count, behind.new.count));
    return behind.old.count < range.old.count && behind.new.count < range.new.count &&
           (direction == FORWARD ? snake_backward(search->comparer, old, new, room)
                                 : snake_forward(search->comparer, old, new, room)) == GOOD_SNAKE;
}

/* Of equals, it takes the one that is furthest along the old side. */
static Split best_split(const Search *search, Range range, const Frontier frontiers[2],
                        Direction direction, Merit by)
{
    const Frontier *frontier = &frontiers[direction];
    Split best = {.direction = direction};
    for (Index i = 0; i <= frontier->high - frontier->low; i += 2) {
        const Index k = direction == FORWARD ? frontier->high - i : frontier->low + i;
        const Index merit = 2 * frontier->reach[k] - k - (by == BY_GOOD_SNAKE ? abs(k) : 0);
        const Point point = point_on(range, frontier, direction, k);
        if (merit > best.merit &&
            (by == BY_DISTANCE || (merit > GOOD_PROGRESS_PER_EDIT * frontier->edits &&
                                   ends_good_snake(search, range, direction, point))))
            best = (Split){merit, direction, point};
    }
    return best;
}

static Split shortcut(const Search *search, Range range, const Frontier frontiers[2], Index limit)
{
    const Index edits = frontiers[FORWARD].edits;
    const bool promising =
        edits > EDITS_BEFORE_GUESSING &&
        MAX(frontiers[FORWARD].longest_snake, frontiers[BACKWARD].longest_snake) > GOOD_SNAKE;
    Split split = {0};
    for (Direction way = FORWARD; way <= BACKWARD && promising && split.merit == 0; way++)
        split = best_split(search, range, frontiers, way, BY_GOOD_SNAKE);
    if (split.merit > 0 || edits < limit)
        return split;
    const Split forward = best_split(search, range, frontiers, FORWARD, BY_DISTANCE);
    const Split backward = best_split(search, range, frontiers, BACKWARD, BY_DISTANCE);
    return forward.merit > backward.merit ? forward : backward;
}

/* Solves one end of a trimmed range, or all of it, and leaves the rest in `range`. */
static pincer_status solve_an_end(Search *search, Range *range, Index limit)
{
    Frontier frontiers[2];
    TRY(frontiers_start(search, 2 * MIN(limit, range_size(*range)), frontiers));
    Split split = {0};
    for (Direction turn = FORWARD; split.merit == 0; turn = turn == FORWARD ? BACKWARD : FORWARD) {
        take_turn(search, *range, frontiers, turn);
        TRY(search->status);
        Point middle;
        if (find_overlap(*range, frontiers, turn, &middle)) {
            const Range whole = *range;
            *range = range_after(whole, range_end(whole));
            TRY(myers_solve(search, range_before(whole, middle), frontiers[FORWARD].edits));
            return myers_solve(search, range_after(whole, middle), frontiers[BACKWARD].edits);
        }
        if (turn == BACKWARD)
            split = shortcut(search, *range, frontiers, limit);
    }
    const Range parts[2] = {[FORWARD] = range_before(*range, split.point),
                            [BACKWARD] = range_after(*range, split.point)};
    *range = parts[split.direction == FORWARD ? BACKWARD : FORWARD];
    return myers_solve(search, parts[split.direction], frontiers[FORWARD].edits);
}

pincer_status git_myers_solve(Search *search, Range range)
{
    Range middle = range;
    if (!range_trim(&middle, search->comparer))
        return PINCER_OK;
    tallies_count(search, range);
    flag_unpromising(search, middle.old, OLD, range.old.count);
    flag_unpromising(search, middle.new, NEW, range.new.count);
    tallies_clear(search, range.old);
    tallies_clear(search, range.new);

    SharedTokens shared;
    pincer_status status = shared_tokens_unflagged(middle, &shared);
    const Index root = rough_root((uint64_t)range_size(shared.range) + 3);
    for (Range rest = shared.range; status == PINCER_OK && range_trim(&rest, search->comparer);)
        status = solve_an_end(search, &rest, MAX(root, EDITS_BEFORE_GUESSING));
    shared_tokens_finish(&shared);
    return status;
}
