/* Each range may spend a share of the budget: so many steps for each of its tokens. In order:
 *
 *   1. An exact method, if one fits: Myers' or Wu's for few edits, the chain for few equal pairs,
 *      the bit-parallel table for a narrow band of the grid.
 *   2. Split at anchors that are safe, and start again on each part.
 *   3. With no safe anchor, draft a script through all of them, and let the table improve it.
 *
 * A script from 2 or 3 shows how many edits are enough. That narrows the part of the grid where
 * a shortest path can lie, often so far that an exact method now fits. If so, it has the last
 * word. */
#include "core/choose.h"

#include "base/array.h"
#include "core/anchors.h"
#include "core/bitlcs.h"
#include "core/chain.h"
#include "core/improving.h"
#include "core/myers.h"
#include "core/pruning.h"
#include "core/unanchored.h"
#include "core/wu.h"

#include <stdatomic.h>

/* Those without a figure made no difference beyond noise, or are untuned. */
enum {
    MAX_PAIRS_PER_TOKEN = 8,  /* keeps the chain's memory linear */
    TRIAL_FRACTION = 4,       /* of the next best method's cost, risked on a trial */
    TABLE_STEPS_PER_STEP = 4, /* that take the time of one in another method, with vectors */
    WORTH_SHARING = THRESHOLD(1 << 14, 1 << 6), /* tokens that repay a thread */
    MAX_DEPTH = 4,    /* of splitting at anchors, which keeps the total work linear */
    EXACT_SHARES = 2, /* that an exact search may take, once a draft shows that it will end */
    /* Steps for which Myers' search is preferred, in one of many ranges. */
    SMALL_AMONG_MANY = THRESHOLD(1 << 16, 1 << 8),
    /* A narrow corridor gets one part in this many of the share. 1 is 1.3x slower, and 8 makes
     * distant catalogs 7% longer. */
    NARROW_FRACTION = 3,
    /* Steps of the table for each token, from which anchors are looked for first. With 16, a
     * rolling log is 2x slower. */
    WORTH_ANCHORING = 128,
};

/* How a range came to be solved. */
typedef struct {
    int depth;     /* how many splits at anchors led to it */
    bool is_draft; /* one of them was not safe, so its script will be improved as part of a whole */
} Level;

static pincer_status solve_in_budget(Search *search, const SharedTokens *shared, Level level,
                                     bool *is_shortest);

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

/* The most steps for which the table is filled straight away. A big range gets fewer, since a draft
 * through anchors narrows the table, and so makes the exact search cheaper. */
static uint64_t steps_before_anchors(const Search *search, Range range, int depth)
{
    const uint64_t share = search_share(search, range);
    const uint64_t worth = (uint64_t)range_size(range) * WORTH_ANCHORING;
    return depth > 0 || range_size(range) < WORTH_SHARING ? share : MIN(share, worth);
}

static pincer_status try_exact(Search *search, const SharedTokens *shared, Range range, int depth,
                               bool *solved)
{
    uint64_t share = search_share(search, range);
    bool chain_fits = shared->pairs <= (uint64_t)range_size(range) * MAX_PAIRS_PER_TOKEN &&
                      shared->pairs <= INT32_MAX;
    uint64_t chain = chain_fits ? shared->pairs * STEPS_PER_PAIR : NO_STEP_LIMIT;
    Corridor band = corridor_exact(range, MIN(shared->enough_edits, range_size(range)));
    uint64_t table = bitlcs_steps(range, band);

    /* Myers' scripts read best, so small ranges get them even where another method is cheaper. */
    const uint64_t next_best = MIN(MIN(chain, table / TABLE_STEPS_PER_STEP), share);
    const uint64_t small = search->options->is_one_of_many ? SMALL_AMONG_MANY : SMALL_SEARCH;
    const uint64_t trial = MAX(next_best / TRIAL_FRACTION, MIN(small, share));
    TRY(try_diagonals(search, range, shared->least_edits, trial, solved));

    if (*solved || (chain > share && table > steps_before_anchors(search, range, depth)))
        return PINCER_OK;
    *solved = true;
    return chain <= table ? chain_solve(search, range, shared->pairs)
                          : bitlcs_solve(search, range, band);
}

typedef enum { AT_ALL_ANCHORS, AT_SAFE_ANCHORS } Splitting;

/* The part of `range` from gap `*next` up to the next cut. */
static Range take_gap(Range range, const Anchoring *anchoring, Splitting splitting, size_t *next)
{
    const Point from = anchoring->gaps[(*next)++].from;
    while (splitting == AT_SAFE_ANCHORS && *next < anchoring->count &&
           !anchoring->gaps[*next].follows_safe_anchor)
        ++*next;
    return range_between(range, from, anchoring->gaps[*next - 1].to);
}

static bool splits(Range range, const Anchoring *anchoring, Splitting splitting)
{
    return range_size(take_gap(range, anchoring, splitting, &(size_t){0})) < range_size(range);
}

/* The parts of a range between its cuts. */
typedef struct {
    Search *search;
    Range *items;
    size_t count;
    Level level;
    atomic_size_t next;
    _Atomic uint64_t helpers_steps;
} Parts;

static pincer_status solve_part(Search *search, Range part, Level level)
{
    if (!range_trim(&part, search->comparer))
        return PINCER_OK;
    SharedTokens shared;
    TRY(shared_tokens_find(search, part, &shared));
    const pincer_status status = solve_in_budget(search, &shared, level, &(bool){false});
    shared_tokens_finish(&shared);
    return status;
}

static pincer_status solve_next_parts(Search *search, Parts *parts)
{
    for (size_t index; (index = atomic_fetch_add(&parts->next, 1)) < parts->count;)
        TRY(solve_part(search, parts->items[index], parts->level));
    return PINCER_OK;
}

typedef struct {
    Parts *parts;
    SearchOptions options; /* for the helpers, of which each has a search of its own like `model` */
    Search model;
} Sharing;

static pincer_status share_parts(void *context, size_t worker)
{
    const Sharing *sharing = context;
    Parts *parts = sharing->parts;
    if (worker == 0)
        return solve_next_parts(parts->search, parts);
    if (atomic_load(&parts->next) >= parts->count)
        return PINCER_OK;
    Search search = sharing->model;
    search.tallies = array_zeroed(search.alphabet, sizeof(TokenTally));
    const pincer_status status =
        search.tallies ? solve_next_parts(&search, parts) : PINCER_NO_MEMORY;
    atomic_fetch_add(&parts->helpers_steps, search.steps);
    free(search.tallies);
    free(search.frontiers);
    return status == PINCER_OK ? search.status : status;
}

static pincer_status solve_gaps(Search *search, Range range, const Anchoring *anchoring,
                                Splitting splitting, Level level)
{
    Parts parts = {
        .search = search, .items = array_new(anchoring->count, sizeof(Range)), .level = level};
    if (!parts.items)
        return PINCER_NO_MEMORY;
    for (size_t next = 0; next < anchoring->count;)
        parts.items[parts.count++] = take_gap(range, anchoring, splitting, &next);
    Sharing sharing = {.parts = &parts, .options = *search->options};
    sharing.options.progress = NULL;
    sharing.model = search_beside(search, &sharing.options);
    Crew *crew =
        is_worth_a_search_beside(search, range, WORTH_SHARING) ? search->options->crew : NULL;
    const pincer_status status = parallel_for(crew, crew_size(crew), share_parts, &sharing);
    search_spend(search, atomic_load(&parts.helpers_steps));
    free(parts.items);
    return status;
}

/* Puts a shortest script in place of the one in the trimmed `range`, if that takes at most
 * `max_steps`. No script has fewer than `least_edits`. */
static pincer_status try_to_shorten(Search *search, Range range, Index least_edits,
                                    uint64_t max_steps, bool *solved)
{
    const Index distance = range_count_changed(range);
    *solved = distance == least_edits;
    /* Pruning leaves a band about as wide as the edits that counting cannot explain. */
    const uint64_t width = (uint64_t)(distance - least_edits) / WORD_BITS;
    if (*solved || width * (uint64_t)MIN(range.old.count, range.new.count) > max_steps)
        return PINCER_OK;
    Corridor band;
    Interval *tiles;
    pincer_status status = corridor_prune(search, range, distance, &band, &tiles);
    const uint64_t table = status == PINCER_OK ? bitlcs_steps(range, band) : 0;
    *solved = status == PINCER_OK && table <= max_steps;
    if (*solved) {
        range_mark(range, false);
        bool by_diagonals;
        status =
            try_diagonals(search, range, distance, table / TABLE_STEPS_PER_STEP, &by_diagonals);
        search->expected_steps = search->steps + table;
        if (status == PINCER_OK && !by_diagonals)
            status = bitlcs_solve(search, range, band);
    }

    free(tiles);
    return status;
}

static Corridor narrow_diagonal(const Search *search, Range range)
{
    return corridor_straight(range, search_share(search, range) / NARROW_FRACTION);
}

/* Two ways to a script without anchors. A corridor finds one near the diagonal, however dense its
 * edits. Myers' search from the ends finds one with sparse edits, however far it drifts. */
typedef enum { ALONG_DIAGONAL, FROM_ENDS } Rival;

/* Keeps the better parts of the script in `range` and of a rival's. */
static pincer_status take_better_from(Search *search, Range range, Rival kind)
{
    Range rival = range;
    uint8_t *flags = range_own_flags(&rival);
    const pincer_status status = !flags ? PINCER_NO_MEMORY
                                 : kind == FROM_ENDS
                                     ? myers_while_ahead(search, rival, range_count_changed(range))
                                     : bitlcs_solve(search, rival, narrow_diagonal(search, range));
    if (status == PINCER_OK) {
        Detours detours = detours_start(range, rival);
        for (Point from, to; detours_next(&detours, &from, &to);)
            range_copy_flags(range_between(range, from, to), range_between(rival, from, to));
    }
    free(flags);
    return status;
}

/* The anchors may have followed the wrong copy of a text that repeats. Then the right script is
 * likely to lie near the diagonal, and otherwise near the draft. */
static pincer_status finish_draft(Search *search, Range range, Index least_edits, bool related,
                                  bool *is_shortest)
{
    const uint64_t share = search_share(search, range);
    TRY(try_to_shorten(search, range, least_edits, EXACT_SHARES * share, is_shortest));
    if (*is_shortest)
        return PINCER_OK;
    TRY(take_better_from(search, range, ALONG_DIAGONAL));
    /* No script with so few edits can leave that corridor. */
    const Corridor diagonal = narrow_diagonal(search, range);
    *is_shortest = range_count_changed(range) + abs(range.old.count - range.new.count) <=
                   diagonal.before + diagonal.after;
    if (*is_shortest)
        return PINCER_OK;
    if (related)
        TRY(take_better_from(search, range, FROM_ENDS));
    TRY(try_to_shorten(search, range, least_edits, EXACT_SHARES * share, is_shortest));
    if (*is_shortest || !related || search->options->bound == BOUND_NONE)
        return PINCER_OK;
    return improve_script(search, range, share / NARROW_FRACTION);
}

static pincer_status solve_through_anchors(Search *search, Range range, Index least_edits,
                                           const Anchoring *anchoring, Level level,
                                           bool *is_shortest)
{
    const uint64_t share = search_share(search, range);
    if (!level.is_draft && level.depth + 1 < MAX_DEPTH &&
        splits(range, anchoring, AT_SAFE_ANCHORS)) {
        TRY(solve_gaps(search, range, anchoring, AT_SAFE_ANCHORS, (Level){level.depth + 1, false}));
        /* After safe cuts an exact search seldom shortens the script. It is run to prove the script
         * minimal, which is of use only if this range is the whole input. */
        const bool wants_proof = level.depth == 0 && !search->options->is_one_of_many;
        return try_to_shorten(search, range, least_edits, wants_proof ? share : 0, is_shortest);
    }
    if (splits(range, anchoring, AT_ALL_ANCHORS))
        TRY(solve_gaps(search, range, anchoring, AT_ALL_ANCHORS, (Level){level.depth + 1, true}));
    else if (level.is_draft)
        TRY(bitlcs_solve(search, range, narrow_diagonal(search, range)));
    else
        range_mark(range, true);
    return level.is_draft
               ? PINCER_OK
               : finish_draft(search, range, least_edits, anchoring->related, is_shortest);
}

static pincer_status solve_in_budget(Search *search, const SharedTokens *shared, Level level,
                                     bool *is_shortest)
{
    Range range = shared->range;
    *is_shortest = !range_trim(&range, search->comparer);
    if (!*is_shortest)
        TRY(try_exact(search, shared, range, level.depth, is_shortest));
    if (*is_shortest)
        return PINCER_OK;

    const uint64_t share = search_share(search, range);
    if (level.depth == MAX_DEPTH)
        return bitlcs_solve(search, range, narrow_diagonal(search, range));
    Anchoring anchoring = {0};
    bool followed_diagonal = false;
    pincer_status status = anchor_or_follow_diagonal(search, range, share / NARROW_FRACTION,
                                                     &anchoring, &followed_diagonal);
    if (status == PINCER_OK && !followed_diagonal)
        status = solve_through_anchors(search, range, shared->least_edits, &anchoring, level,
                                       is_shortest);
    else if (status == PINCER_OK && !level.is_draft)
        status = try_to_shorten(search, range, shared->least_edits, share, is_shortest);
    anchoring_free(&anchoring);
    return status;
}

pincer_status choose_and_solve(Search *search, const SharedTokens *shared)
{
    Range range = shared->range;
    bool is_shortest;
    TRY(solve_in_budget(search, shared, (Level){0, false}, &is_shortest));
    if (!is_shortest && search->options->bound == BOUND_NONE &&
        range_trim(&range, search->comparer))
        TRY(try_to_shorten(search, range, shared->least_edits, NO_STEP_LIMIT, &is_shortest));
    search->minimal &= is_shortest;
    return PINCER_OK;
}
