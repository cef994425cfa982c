/* Looking for anchors takes one thread. In a big range the others meanwhile start on the diagonal,
 * with flags of their own, and are called off if anchors turn up. Their work counts only if it is
 * needed, so the result is the same with any number of threads. It takes the memory of both at
 * once. */
#include "core/unanchored.h"

#include "base/array.h"
#include "core/bitlcs.h"

#include <stdatomic.h>

enum {
    /* Anchors in under one token in this many are ignored. Using them is 1.4x slower on assembly.
     */
    NEGLIGIBLE = 256,
    WORTH_A_HEAD_START = THRESHOLD(1 << 18, 1 << 7), /* tokens that repay a thread */
};

static bool has_nothing_to_go_by(Range range, const Anchoring *anchoring)
{
    Index anchored = range_size(range);
    for (size_t i = 0; i < anchoring->count; i++) {
        const TokenGap gap = anchoring->gaps[i];
        if (i > 0 && gap.follows_safe_anchor)
            return false;
        anchored -= range_size(range_between(range, gap.from, gap.to));
    }
    return !anchoring->related && anchored <= range_size(range) / NEGLIGIBLE;
}

typedef struct {
    Search *search;
    Range range;
    Anchoring *anchoring;
    atomic_bool is_called_off;
    Corridor corridor;
    Search side_search;
    Range rival; /* the side search's */
    uint8_t *rival_flags;
    pincer_status side_status;
} Race;

static int should_stop(void *context)
{
    const Race *race = context;
    return atomic_load(&race->is_called_off) ||
           poll_cancel(race->search->options->cancel) != PINCER_OK;
}

static pincer_status find_anchors(Race *race)
{
    const pincer_status status = anchors_find(race->search, race->range, race->anchoring);
    if (status != PINCER_OK || !has_nothing_to_go_by(race->range, race->anchoring))
        atomic_store(&race->is_called_off, true);
    return status;
}

static void follow_diagonal(Race *race)
{
    if (atomic_load(&race->is_called_off))
        return;
    Search *search = &race->side_search;
    search->tallies = array_zeroed(search->alphabet, sizeof(TokenTally));
    race->rival_flags = range_own_flags(&race->rival);
    race->side_status = search->tallies && race->rival_flags
                            ? bitlcs_solve(search, race->rival, race->corridor)
                            : PINCER_NO_MEMORY;
    free(search->tallies);
}

static pincer_status run_race(void *context, size_t index)
{
    if (index == 0)
        return find_anchors(context);
    follow_diagonal(context);
    return PINCER_OK;
}

static pincer_status do_both_at_once(Search *search, Range range, Corridor corridor,
                                     Anchoring *anchoring, bool *solved)
{
    Race race = {search, range, anchoring, .corridor = corridor, .rival = range};
    const SearchOptions options = {.vector = search->options->vector,
                                   .crew = search->options->crew,
                                   .cancel = {should_stop, &race}};
    race.side_search = search_beside(search, &options);
    pincer_status status = parallel_for(options.crew, 2, run_race, &race);
    *solved = !atomic_load(&race.is_called_off);
    if (*solved)
        status = race.side_status;
    if (*solved && status == PINCER_OK) {
        range_copy_flags(range, race.rival);
        search_spend(search, race.side_search.steps);
    }
    free(race.rival_flags);
    return status;
}

pincer_status anchor_or_follow_diagonal(Search *search, Range range, uint64_t max_steps,
                                        Anchoring *anchoring, bool *solved)
{
    const Corridor corridor = corridor_straight(range, max_steps);
    if (search->options->crew && is_worth_a_search_beside(search, range, WORTH_A_HEAD_START))
        return do_both_at_once(search, range, corridor, anchoring, solved);
    TRY(anchors_find(search, range, anchoring));
    *solved = has_nothing_to_go_by(range, anchoring);
    return *solved ? bitlcs_solve(search, range, corridor) : PINCER_OK;
}
