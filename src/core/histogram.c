/* Count how often the old side has each token. Of the runs that the sides have in common, keep
 * one whose rarest token is as rare as can be, and solve the parts before and after it in the
 * same way.
 *
 *     old   } } main() }       main() occurs once and } three times, so the run "main() }" is kept,
 *     new   main() } } }       though keeping the three braces would make a shorter script
 *
 * That follows the lines which mean something, and so it is what `git merge` uses. */
#include "core/histogram.h"

#include "base/array.h"

enum { MOST_OCCURRENCES = 64 }; /* git's number: a range with no rarer common token is not split */

/* While a range is indexed, a token's tally holds how often the old side has it, and its first
 * position there plus one. `later` leads on from each position to the next, or to the end. */
typedef struct {
    Search *search;
    Index *later;
    Fallback fallback;
} Histogram;

typedef struct {
    Point start;
    Index length;
    Index rarity; /* the occurrences of its rarest token */
} CommonRun;

static void index_old_side(const Histogram *histogram, Sequence old)
{
    for (Index x = old.count - 1; x >= 0; x--) {
        TokenTally *tally = &histogram->search->tallies[old.ids[x]];
        histogram->later[x] = tally->old > 0 ? tally->new - 1 : old.count;
        *tally = (TokenTally){tally->old + 1, x + 1};
    }
}

static CommonRun run_through(Search *search, Range range, Point match)
{
    const TokenId *old = range.old.ids + match.x;
    const TokenId *new = range.new.ids + match.y;
    const Range after = range_after(range, match);
    const Index back = snake_backward(search->comparer, old, new, MIN(match.x, match.y));
    const Index on =
        snake_forward(search->comparer, old, new, MIN(after.old.count, after.new.count));
    CommonRun run = {{match.x - back, match.y - back}, back + on, MAX_TOKENS};
    for (Index at = -back; at < on && run.rarity > 1; at++)
        run.rarity = MIN(run.rarity, search->tallies[old[at]].old);
    search_spend(search, (uint64_t)run.length);
    return run;
}

/* Goes down the new side. A run takes the lead if it is longer or rarer than the leader, and tokens
 * more common than the leader's rarest start none. The length is zero if nothing is shared. */
static CommonRun find_best_run(const Histogram *histogram, Range range)
{
    CommonRun best = {.rarity = MOST_OCCURRENCES + 1};
    for (Index y = 0, covered = 0; y < range.new.count; y = MAX(y + 1, covered)) {
        const TokenTally tally = histogram->search->tallies[range.new.ids[y]];
        if (tally.old == 0)
            continue;
        best.length = MAX(best.length, 1);
        if (tally.old > best.rarity)
            continue;
        for (Index x = tally.new - 1, passed = 0; x < range.old.count; x = histogram->later[x]) {
            if (x < passed)
                continue;
            const CommonRun run = run_through(histogram->search, range, (Point){x, y});
            passed = run.start.x + run.length;
            covered = MAX(covered, run.start.y + run.length);
            if (run.length > best.length || run.rarity < best.rarity)
                best = run;
        }
    }
    return best;
}

static pincer_status split_at_runs(const Histogram *histogram, Range range)
{
    Search *search = histogram->search;
    while (range.old.count > 0 && range.new.count > 0) {
        index_old_side(histogram, range.old);
        const CommonRun run = find_best_run(histogram, range);
        tallies_clear(search, range.old);
        search_spend(search, (uint64_t)range_size(range));
        TRY(search->status);
        if (run.length == 0)
            break;
        if (run.rarity > MOST_OCCURRENCES || search->steps > histogram->fallback.after_steps)
            return histogram->fallback.solve(search, range);
        const Range before = range_before(range, run.start);
        const Range after =
            range_after(range, (Point){run.start.x + run.length, run.start.y + run.length});
        /* Recursing into the smaller part keeps the stack shallow. */
        const bool before_is_smaller = range_size(before) < range_size(after);
        TRY(split_at_runs(histogram, before_is_smaller ? before : after));
        range = before_is_smaller ? after : before;
    }
    range_mark(range, true);
    return PINCER_OK;
}

pincer_status histogram_solve(Search *search, Range range, Fallback fallback)
{
    const Histogram histogram = {search, array_new((size_t)range.old.count, sizeof(Index)),
                                 fallback};
    pincer_status status = histogram.later ? split_at_runs(&histogram, range) : PINCER_NO_MEMORY;
    free(histogram.later);
    return status;
}
