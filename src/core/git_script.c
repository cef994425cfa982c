/* After the search, each run of changed tokens is pushed as far down as equal tokens allow, taking
 * in the runs that it meets. It then comes back up to the lowest place where it faces a run of the
 * other side, if it passed one:
 *
 *     old   a [b] b  b  c            a  b [b] b  c
 *     new   a  b [x] b  c     -->    a  b [x] b  c
 */
#include "core/git_script.h"

#include "core/git_myers.h"
#include "core/histogram.h"

/* The histogram can peel off one small run at a time, which is quadratic. git takes that time, many
 * seconds of it; here the rest goes to Myers' search. */
enum { FREE_STEPS = 1 << 28, STEPS_PER_TOKEN = 256 };

/* Changed tokens [first, end) of one side, between two unchanged ones. It may be empty. */
typedef struct {
    Sequence tokens;
    Index first, end;
} Run;

/* A run, and what stands between the same two unchanged tokens on the other side. */
typedef struct {
    Run moving, facing;
} RunPair;

typedef enum { UP = -1, DOWN = 1 } Way;

static Run grown(Run run)
{
    while (run.first > 0 && run.tokens.changed[run.first - 1])
        run.first--;
    while (run.end < run.tokens.count && run.tokens.changed[run.end])
        run.end++;
    return run;
}

/* The run beyond the next unchanged token. */
static Run beyond(Run run, Way way)
{
    Index at = way == UP ? run.first - 1 : run.end + 1;
    return grown((Run){run.tokens, at, at});
}

static bool slide(RunPair *runs, Way way)
{
    const Run run = runs->moving;
    const Index entering = way == UP ? run.first - 1 : run.end;
    const Index leaving = way == UP ? run.end - 1 : run.first;
    if (entering < 0 || entering == run.tokens.count ||
        run.tokens.ids[entering] != run.tokens.ids[leaving])
        return false;
    run.tokens.changed[entering] = 1;
    run.tokens.changed[leaving] = 0;
    *runs = (RunPair){grown((Run){run.tokens, run.first + way, run.end + way}),
                      beyond(runs->facing, way)};
    return true;
}

static Index length_of(Run run)
{
    return run.end - run.first;
}

static void settle(RunPair *runs)
{
    bool can_face;
    Index length;
    do {
        length = length_of(runs->moving);
        while (slide(runs, UP))
            continue;
        can_face = length_of(runs->facing) > 0;
        while (slide(runs, DOWN))
            can_face |= length_of(runs->facing) > 0;
    } while (length_of(runs->moving) > length);
    while (can_face && length_of(runs->facing) == 0)
        slide(runs, UP);
}

/* Settles the runs of `range.old`. From 2.54 on, git searches a run again if it moved and now faces
 * another, since the histogram can have left lines in it that the two share. */
static pincer_status settle_old_side(Search *search, Range range)
{
    const bool searches_again = search->options->algorithm == ALGORITHM_GIT_HISTOGRAM_2_54;
    RunPair runs = {grown((Run){range.old, 0, 0}), grown((Run){range.new, 0, 0})};
    for (;; runs = (RunPair){beyond(runs.moving, DOWN), beyond(runs.facing, DOWN)}) {
        const Run before = runs.moving;
        if (length_of(before) > 0)
            settle(&runs);
        bool moved = runs.moving.first != before.first || runs.moving.end != before.end;
        if (searches_again && moved && length_of(runs.facing) > 0) {
            Range pair = range_between(range, (Point){runs.moving.first, runs.facing.first},
                                       (Point){runs.moving.end, runs.facing.end});
            range_mark(pair, false);
            TRY(git_myers_solve(search, pair));
        }
        if (runs.moving.end == range.old.count)
            return PINCER_OK;
    }
}

pincer_status git_script_solve(Search *search, Range range)
{
    search->minimal = false;
    const Fallback myers = {git_myers_solve, search->steps + FREE_STEPS +
                                                 (uint64_t)range_size(range) * STEPS_PER_TOKEN};
    TRY(search->options->algorithm == ALGORITHM_GIT_MYERS ? git_myers_solve(search, range)
                                                          : histogram_solve(search, range, myers));
    TRY(settle_old_side(search, range));
    return settle_old_side(search, (Range){range.new, range.old});
}
