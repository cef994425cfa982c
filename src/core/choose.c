/* Each range may spend a share of the budget: so many steps for each of its tokens. In order:
 *
 *   1. An exact method, if one fits: Myers' or Wu's for few edits, the chain for few equal pairs,
 *      the bit-parallel table for a small grid.
 *   2. Split at anchors that are safe, and start again on each part.
 *   3. With no safe anchor, make a guess, and let the table improve it within a corridor.
 *
 * A script from 2 or 3 shows how many edits are enough. That narrows the part of the grid where
 * a shortest path can lie, often so far that an exact method now fits. If so, it has the last
 * word. */
#include "core/choose.h"

#include "base/array.h"
#include "core/anchors.h"
#include "core/bitlcs.h"
#include "core/chain.h"
#include "core/myers.h"
#include "core/pruning.h"
#include "core/unanchored.h"
#include "core/wu.h"

#include <stdatomic.h>

enum {
    MAX_PAIRS_PER_TOKEN = 8,  /* keeps the chain's memory linear */
    TRIAL_FRACTION = 4,       /* of the next best method's cost, risked on a trial */
    TABLE_STEPS_PER_STEP = 4, /* that take the time of one in another method, with vectors */
    WORTH_SHARING = THRESHOLD(1 << 14, 1 << 6), /* tokens */
    MAX_DEPTH = 4,            /* of splitting at anchors, which keeps the total work linear */
    NARROW_FRACTION = 3,      /* of the share, spent on a narrow corridor */
    POOR_GUESS = 2,           /* times the shortest script's length */
    WORTH_A_BETTER_GUESS = 8, /* shares that an exact search would take */
    MOST_IMPROVEMENTS = 3,
    WORTHWHILE_GAIN = 100, /* one edit in this many: with less, further rounds are not tried */
    WORTH_ANCHORING = 128, /* steps of the table for each token */
    FEW_UNIQUE = 4,        /* tokens for each anchor */
};

static pincer_status solve_in_budget(Search *search, const SharedTokens *shared, int depth,
                                     bool *split_safely);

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

/* For the whole of a big range, anchors first narrow the table, and then it comes after all. */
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
    Corridor everything = corridor_exact(range, range_size(range));
    uint64_t table = bitlcs_steps(range, everything);

    /* Myers' scripts read best, so small ranges get them even where another method is cheaper. */
    const uint64_t next_best = MIN(MIN(chain, table / TABLE_STEPS_PER_STEP), share);
    uint64_t trial = MAX(next_best / TRIAL_FRACTION, MIN(SMALL_SEARCH, share));
    TRY(try_diagonals(search, range, shared->least_edits, trial, solved));
    if (*solved || (chain > share && table > steps_before_anchors(search, range, depth)))
        return PINCER_OK;
    *solved = true;
    return chain <= table ? chain_solve(search, range, shared->pairs)
                          : bitlcs_solve(search, range, everything);
}

typedef enum { AT_ALL_ANCHORS, AT_SAFE_ANCHORS } Cuts;

/* The part of `range` from gap `*next` up to the next cut. */
static Range take_gap(Range range, const Anchoring *anchoring, Cuts cuts, size_t *next)
{
    const Point from = anchoring->gaps[(*next)++].from;
    while (cuts == AT_SAFE_ANCHORS && *next < anchoring->count &&
           !anchoring->gaps[*next].follows_safe_anchor)
        ++*next;
    return range_between(range, from, anchoring->gaps[*next - 1].to);
}

static bool splits(Range range, const Anchoring *anchoring, Cuts cuts)
{
    return range_size(take_gap(range, anchoring, cuts, &(size_t){0})) < range_size(range);
}

/* The parts of a range between its cuts. */
typedef struct {
    Search *search;
    Range *items;
    size_t count;
    int depth;
    atomic_size_t next;
    _Atomic uint64_t helpers_steps;
} Parts;

static pincer_status solve_part(Search *search, Range part, int depth)
{
    if (!range_trim(&part, search->comparer))
        return PINCER_OK;
    SharedTokens shared;
    TRY(shared_tokens_find(search, part, &shared));
    const pincer_status status = solve_in_budget(search, &shared, depth, &(bool){false});
    shared_tokens_finish(&shared);
    return status;
}

static pincer_status solve_next_parts(Search *search, Parts *parts)
{
    for (size_t index; (index = atomic_fetch_add(&parts->next, 1)) < parts->count;)
        TRY(solve_part(search, parts->items[index], parts->depth));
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

static pincer_status solve_gaps(Search *search, Range range, const Anchoring *anchoring, Cuts cuts,
                                int depth)
{
    Parts parts = {
        .search = search, .items = array_new(anchoring->count, sizeof(Range)), .depth = depth + 1};
    if (!parts.items)
        return PINCER_NO_MEMORY;
    for (size_t next = 0; next < anchoring->count;)
        parts.items[parts.count++] = take_gap(range, anchoring, cuts, &next);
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

/* The script that `range` holds bounds the distance, and so the cost of the exact table. */
static uint64_t exact_steps(Range range)
{
    return bitlcs_steps(range, corridor_exact(range, range_count_changed(range)));
}

/* Puts a shortest script in place of the one in `range`, if that takes at most `max_steps`. */
static pincer_status try_to_shorten(Search *search, Range range, uint64_t max_steps, bool *solved)
{
    const Index distance = range_count_changed(range);
    *solved = exact_steps(range) <= max_steps;
    if (!*solved)
        return PINCER_OK;
    range_mark(range, false);
    if (!range_trim(&range, search->comparer))
        return PINCER_OK;
    const uint64_t table = bitlcs_steps(range, corridor_exact(range, distance));
    bool by_diagonals;
    TRY(try_diagonals(search, range, distance, table / TABLE_STEPS_PER_STEP, &by_diagonals));
    return by_diagonals ? PINCER_OK : bitlcs_solve_pruned(search, range, distance);
}

static void take_better_parts(Range range, Range rival)
{
    Detours detours = detours_start(range, rival);
    for (Point from, to; detours_next(&detours, &from, &to);)
        range_copy_flags(range_between(range, from, to), range_between(rival, from, to));
}

/* Anchors with hardly more than one unique token each may follow a mere numbering of records, while
 * the records themselves have shifted. A search that leaves those tokens out will see that. */
static pincer_status race_without_unique(Search *search, Range range, size_t anchors, int depth)
{
    Range rival = range;
    uint8_t *flags = range_own_flags(&rival);
    if (!flags)
        return PINCER_NO_MEMORY;
    const size_t unique = (size_t)flag_unique_tokens(search, rival);
    pincer_status status = PINCER_OK;
    if (unique > anchors / FEW_UNIQUE && unique <= anchors * FEW_UNIQUE) {
        SharedTokens rest;
        status = shared_tokens_unflagged(rival, &rest);
        if (status == PINCER_OK)
            status = solve_part(search, rest.range, depth + 1);
        shared_tokens_finish(&rest);
        if (status == PINCER_OK)
            take_better_parts(range, rival);
    }
    free(flags);
    return status;
}

/* Keeps the better parts of the script in `range` and of the best one near the diagonal. */
static pincer_status race_with_diagonal(Search *search, Range range, uint64_t max_steps)
{
    Range rival = range;
    uint8_t *flags = range_own_flags(&rival);
    if (!flags)
        return PINCER_NO_MEMORY;
    pincer_status status = bitlcs_solve(search, rival, corridor_straight(range, max_steps));
    if (status == PINCER_OK)
        take_better_parts(range, rival);
    free(flags);
    return status;
}

/* A guess that is nearly right has the right script close by, and each round moves towards it. */
static pincer_status improve(Search *search, Range range, uint64_t steps_per_round)
{
    Index distance = range_count_changed(range);
    for (int round = 0; round < MOST_IMPROVEMENTS; round++) {
        TRY(bitlcs_improve(search, range, steps_per_round));
        Index gain = distance - range_count_changed(range);
        distance -= gain;
        if (gain <= distance / WORTHWHILE_GAIN)
            break;
    }
    return PINCER_OK;
}

/* No anchor is safe, so the script through them is only a first guess for the table to beat. */
static pincer_status solve_from_a_guess(Search *search, Range range, const Anchoring *anchoring,
                                        int depth)
{
    const uint64_t share = search_share(search, range);
    const uint64_t narrow = share / NARROW_FRACTION;
    if (splits(range, anchoring, AT_ALL_ANCHORS))
        TRY(solve_gaps(search, range, anchoring, AT_ALL_ANCHORS, depth));
    else
        range_mark(range, true);
    bool solved;
    TRY(try_to_shorten(search, range, share, &solved));
    /* If an exact search is to follow, a better guess would only narrow it. */
    const bool is_exact_soon =
        search->options->bound == BOUND_NONE && exact_steps(range) / WORTH_A_BETTER_GUESS <= share;
    if (solved || is_exact_soon)
        return PINCER_OK;
    if (anchoring->related)
        TRY(race_without_unique(search, range, anchoring->count, depth));
    /* The widest corridor is worth its cost if a shortest script may well lie inside it. */
    const bool widest = anchoring->related && (range_count_changed(range) > range_size(range) / 2 ||
                                               exact_steps(range) / POOR_GUESS <= share);
    TRY(race_with_diagonal(search, range, widest ? share : narrow));
    return anchoring->related ? improve(search, range, narrow) : PINCER_OK;
}

static pincer_status solve_in_budget(Search *search, const SharedTokens *shared, int depth,
                                     bool *split_safely)
{
    Range range = shared->range;
    if (!range_trim(&range, search->comparer))
        return PINCER_OK;
    bool solved;
    TRY(try_exact(search, shared, range, depth, &solved));
    if (solved)
        return PINCER_OK;

    search->minimal = false;
    const uint64_t narrow = search_share(search, range) / NARROW_FRACTION;
    if (depth == MAX_DEPTH)
        return bitlcs_solve(search, range, corridor_straight(range, narrow));

    Anchoring anchoring = {0};
    pincer_status status = anchor_or_follow_diagonal(search, range, narrow, &anchoring, &solved);
    *split_safely =
        status == PINCER_OK && depth + 1 < MAX_DEPTH && splits(range, &anchoring, AT_SAFE_ANCHORS);
    if (status == PINCER_OK && !solved)
        status = *split_safely ? solve_gaps(search, range, &anchoring, AT_SAFE_ANCHORS, depth)
                               : solve_from_a_guess(search, range, &anchoring, depth);
    anchoring_free(&anchoring);
    return status;
}

pincer_status choose_and_solve(Search *search, const SharedTokens *shared)
{
    const Range range = shared->range;
    bool split_safely = false;
    TRY(solve_in_budget(search, shared, 0, &split_safely));
    search->minimal = search->minimal || range_count_changed(range) == shared->least_edits;
    if (search->minimal)
        return PINCER_OK;
    /* After safe cuts, an exact search of a big range seldom gains more than the proof. */
    if (search->options->needs_no_proof && split_safely && range_size(range) >= WORTH_SHARING &&
        search->options->bound == BOUND_BUDGET)
        return PINCER_OK;
    bool unbounded = search->options->bound == BOUND_NONE;
    return try_to_shorten(search, range, unbounded ? NO_STEP_LIMIT : search_share(search, range),
                          &search->minimal);
}
