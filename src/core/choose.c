#include "core/choose.h"

#include "core/anchors.h"
#include "core/bitlcs.h"
#include "core/chain.h"
#include "core/doubt.h"
#include "core/myers.h"
#include "core/wu.h"

#include <stdlib.h>

enum {
    MAX_PAIRS_PER_TOKEN = 8, /* keeps the chain's memory linear */
    TRIAL_FRACTION = 4,      /* of the next best method's cost, risked on a trial */
    MAX_DEPTH = 4,           /* of splitting at anchors, which keeps the total work linear */
    ANCHOR_CAUTION = 2,
    SHORTEST_SAFE_ANCHOR = 16,
};

static pincer_status solve_in_budget(Search *search, const Census *census, int depth);

static uint64_t myers_steps(Index distance)
{
    return (uint64_t)distance * (uint64_t)distance / 4 * STEPS_PER_DIAGONAL;
}

/* Searches along diagonals, if `distance` edits or more can be found in `max_steps`. Wu's search
 * saves the cost of the difference in length, so it is the one when that difference is big. */
static pincer_status try_diagonals(Search *search, Range range, Index distance, uint64_t max_steps,
                                   bool *solved)
{
    uint64_t saving = myers_steps(abs(range.old.count - range.new.count));
    *solved = false;
    if (myers_steps(distance) > max_steps + saving)
        return PINCER_OK;
    if (saving > max_steps / 2)
        return wu_try(search, range, max_steps, solved);
    return myers_try(search, range, max_steps, solved);
}

static pincer_status try_exact(Search *search, const Census *census, Range range, bool *solved)
{
    uint64_t share = search_share(search, range);
    bool chain_fits = census->pairs <= (uint64_t)range_size(range) * MAX_PAIRS_PER_TOKEN &&
                      census->pairs <= INT32_MAX;
    uint64_t chain = chain_fits ? census->pairs * STEPS_PER_PAIR : NO_STEP_LIMIT;
    Corridor everything = corridor_exact(range, range_size(range));
    uint64_t table = bitlcs_steps(range, everything);
    uint64_t cheapest = MIN(chain, table);

    /* Myers' scripts read best, so small ranges get them even where another method is cheaper. */
    uint64_t trial = MAX(MIN(cheapest, share) / TRIAL_FRACTION, MIN(SMALL_SEARCH, share));
    TRY(try_diagonals(search, range, census->least_edits, trial, solved));
    if (*solved || cheapest > share)
        return PINCER_OK;
    *solved = true;
    return chain <= table ? chain_solve(search, range, census->pairs)
                          : bitlcs_solve(search, range, everything);
}

static pincer_status solve_gaps(Search *search, Range range, const ChangeList *gaps, int depth)
{
    for (size_t i = 0; i < gaps->count; i++) {
        const Extent *side = gaps->items[i].side;
        Range gap =
            range_between(range, (Point){(Index)side[OLD].first, (Index)side[NEW].first},
                          (Point){(Index)extent_stop(side[OLD]), (Index)extent_stop(side[NEW])});
        if (!range_trim(&gap, search->comparer))
            continue;
        Census census;
        TRY(census_take(search, gap, &census));
        pincer_status status = solve_in_budget(search, &census, depth + 1);
        census_finish(&census);
        TRY(status);
    }
    return PINCER_OK;
}

static pincer_status solve_in_corridor(Search *search, Range range)
{
    return bitlcs_solve(search, range, corridor_straight(range, search_share(search, range) / 3));
}

/* No anchor is beyond doubt, so go both with and without them and keep the better of each. */
static pincer_status solve_both_ways(Search *search, Range range, const ChangeList *gaps, int depth)
{
    TRY(solve_gaps(search, range, gaps, depth));
    Range rival = range;
    uint8_t *flags = range_own_flags(&rival);
    if (!flags)
        return PINCER_NO_MEMORY;
    pincer_status status = solve_in_corridor(search, rival);
    if (status == PINCER_OK)
        range_take_better(range, rival);
    free(flags);
    return status;
}

static bool splits(Range range, const ChangeList *gaps)
{
    const Extent *first = gaps->items[0].side;
    return first[OLD].count + first[NEW].count < (size_t)range_size(range);
}

static pincer_status solve_by_anchors(Search *search, Range range, int depth, ChangeList *gaps,
                                      ChangeList *safe_gaps)
{
    TRY(anchors_find_gaps(search, range, gaps));
    if (!splits(range, gaps))
        return solve_in_corridor(search, range);
    TRY(changes_append(safe_gaps, gaps));
    TRY(join_doubtful_gaps(safe_gaps, ANCHOR_CAUTION, SHORTEST_SAFE_ANCHOR));
    if (splits(range, safe_gaps) && depth + 1 < MAX_DEPTH)
        return solve_gaps(search, range, safe_gaps, depth);
    return solve_both_ways(search, range, gaps, depth);
}

static pincer_status solve_in_budget(Search *search, const Census *census, int depth)
{
    Range range = census->shared;
    if (!range_trim(&range, search->comparer))
        return PINCER_OK;
    bool solved;
    TRY(try_exact(search, census, range, &solved));
    if (solved)
        return PINCER_OK;

    search->minimal = false;
    if (depth == MAX_DEPTH)
        return solve_in_corridor(search, range);
    ChangeList gaps = {0};
    ChangeList safe_gaps = {0};
    pincer_status status = solve_by_anchors(search, range, depth, &gaps, &safe_gaps);
    changes_free(&gaps);
    changes_free(&safe_gaps);
    return status;
}

/* A script of `distance` edits exists, which bounds the cost of each exact method. */
static pincer_status solve_exactly(Search *search, Range range, Index distance)
{
    range_mark(range, false);
    range_trim(&range, search->comparer);
    Corridor band = corridor_exact(range, distance);
    uint64_t table = bitlcs_steps(range, band);
    bool solved;
    TRY(try_diagonals(search, range, distance, table / 2, &solved));
    if (solved)
        return PINCER_OK;
    search->expected_steps = search->steps + table;
    return bitlcs_solve(search, range, band);
}

pincer_status choose_and_solve(Search *search, const Census *census)
{
    TRY(solve_in_budget(search, census, 0));
    if (search->minimal)
        return PINCER_OK;
    Index distance = range_count_changed(census->shared);
    search->minimal = distance == census->least_edits;
    if (search->minimal || search->options->bound != BOUND_NONE)
        return PINCER_OK;
    search->minimal = true;
    return solve_exactly(search, census->shared, distance);
}
