/* The way in to the searches: picks the method that the options ask for, and owns its scratch
 * space. */
#include "core/search.h"

#include "base/array.h"
#include "core/choose.h"
#include "core/git_myers.h"
#include "core/git_script.h"
#include "core/heckel.h"
#include "core/histogram.h"
#include "core/myers.h"
#include "core/patience.h"
#include "core/wu.h"

#include <string.h>

enum {
    /* Steps for each token. On the hardest real pair, 64 is 6% longer, and 256 is 0.8% shorter. */
    LEAST_EFFORT = 128,
    MOST_EFFORT = 4096,
    LEAST_BUDGET = 1 << 26, /* steps, some 50 ms: what even a small input may take */
};

uint32_t search_effort(size_t tokens)
{
    size_t effort = MIN(LEAST_BUDGET / (tokens + 1), MOST_EFFORT);
    return (uint32_t)MAX(effort, LEAST_EFFORT);
}

static pincer_status solve_along_diagonals(Search *search, Range range)
{
    bool unbounded = search->options->bound == BOUND_NONE;
    bool solved;
    if (search->options->algorithm == ALGORITHM_WU)
        return unbounded ? wu_try(search, range, NO_STEP_LIMIT, &solved)
                         : wu_budgeted(search, range);
    return unbounded ? myers_try(search, range, NO_STEP_LIMIT, &solved)
                     : myers_budgeted(search, range);
}

/* The flags of `range` need not be clear. `enough_edits` is as in SearchOptions. */
static pincer_status solve_shared_tokens(Search *search, Range range, Index enough_edits)
{
    const Algorithm algorithm = search->options->algorithm;
    SharedTokens shared;
    TRY(shared_tokens_find(search, range, &shared));
    if (enough_edits > 0)
        shared.enough_edits = enough_edits - (range_size(range) - range_size(shared.range));
    pincer_status status = algorithm == ALGORITHM_MYERS || algorithm == ALGORITHM_WU
                               ? solve_along_diagonals(search, shared.range)
                               : choose_and_solve(search, &shared);
    shared_tokens_finish(&shared);
    return status;
}

/* git's own search takes n√n steps for n tokens. */
static pincer_status solve_as_git_if_affordable(Search *search, Range range)
{
    if ((uint64_t)range_size(range) <= search_round(search) / STEPS_PER_PAIR)
        return git_myers_solve(search, range);
    return range_trim(&range, search->comparer) ? solve_shared_tokens(search, range, 0) : PINCER_OK;
}

static pincer_status solve_by_rare_tokens(Search *search, Range range)
{
    const Fallback fallback = {solve_as_git_if_affordable, search_share(search, range)};
    const pincer_status status = search->options->algorithm == ALGORITHM_HISTOGRAM
                                     ? histogram_solve(search, range, fallback)
                                     : patience_solve(search, range, fallback);
    search->minimal = false;
    return status;
}

static pincer_status solve(Search *search, Range range, TokenId alphabet)
{
    const SearchOptions *options = search->options;
    if (options->bound == BOUND_LIMIT)
        return myers_limited(search, range, options->limit);
    if (options->equality.test)
        return solve_along_diagonals(search, range);
    const bool as_git = options->algorithm >= ALGORITHM_GIT_MYERS;
    /* To git, the common ends count towards how rare a token is. */
    if (!as_git && !search_follows_git(options) && !range_trim(&range, search->comparer))
        return PINCER_OK;
    search->alphabet = alphabet;
    search->tallies = array_zeroed(alphabet, sizeof(TokenTally));
    if (!search->tallies)
        return PINCER_NO_MEMORY;
    if (as_git)
        return git_script_solve(search, range);
    if (search_follows_git(options))
        return solve_by_rare_tokens(search, range);
    if (options->algorithm == ALGORITHM_HECKEL && options->bound == BOUND_BUDGET)
        return heckel_solve(search, range);
    return solve_shared_tokens(search, range, options->enough_edits);
}

static Search search_for(const SearchOptions *options, Range range)
{
    return (Search){
        .options = options,
        .comparer = {options->vector, options->equality},
        .effort = options->effort ? options->effort : search_effort((size_t)range_size(range)),
        .minimal = true,
    };
}

/* A short method may finish although it was asked to stop, and the caller must still hear of it. */
static pincer_status search_finish(Search *search, pincer_status status)
{
    free(search->tallies);
    free(search->frontiers);
    return status == PINCER_OK ? search->status : status;
}

pincer_status search_range(const SearchOptions *options, Range range, TokenId alphabet,
                           SearchResult *result)
{
    TRY(poll_cancel(options->cancel));
    Search search = search_for(options, range);
    pincer_status status = solve(&search, range, alphabet);
    *result = (SearchResult){search.minimal, search.steps};
    return search_finish(&search, status);
}

pincer_status search_pairs(Range range, TokenId alphabet, Index *partners)
{
    Search search = {.options = &(SearchOptions){0},
                     .tallies = array_zeroed(alphabet, sizeof(TokenTally))};
    if (!search.tallies)
        return PINCER_NO_MEMORY;
    heckel_pair(&search, range, partners);
    free(search.tallies);
    return PINCER_OK;
}

pincer_status search_chain(Range range, const Index *partners)
{
    return chain_partners(&(Search){.options = &(SearchOptions){0}}, range, partners, NULL);
}

/* Heckel's pass cannot pair a repeated token whose neighbours both changed, though it only shifted.
 * So what lies between the kept pairs is searched again, leaving out the tokens that moved. */
static pincer_status keep_shifted(const SearchOptions *options, Range range, TokenId alphabet,
                                  const Index *partners)
{
    TokenId *ids = array_new((size_t)range_size(range), sizeof *ids);
    if (!ids)
        return PINCER_NO_MEMORY;
    Range rest = range;
    rest.old.ids = memcpy(ids, range.old.ids, (size_t)range.old.count * sizeof *ids);
    rest.new.ids =
        memcpy(ids + range.old.count, range.new.ids, (size_t)range.new.count * sizeof *ids);
    for (Index x = 0; x < range.old.count; x++) {
        if (partners[x] != NO_PARTNER) { /* Ids of their own keep what moved from matching. */
            ids[x] = alphabet;
            ids[range.old.count + partners[x]] = alphabet + 1;
        }
    }
    const SearchOptions budgeted = {.vector = options->vector, .cancel = options->cancel};
    Search search = search_for(&budgeted, range);
    search.alphabet = alphabet + 2;
    search.tallies = array_zeroed(search.alphabet, sizeof(TokenTally));
    pincer_status status = search.tallies ? PINCER_OK : PINCER_NO_MEMORY;
    for (Point from, to = {0, 0}; status == PINCER_OK && range_next_change(rest, &from, &to);)
        status = solve_shared_tokens(&search, range_between(rest, from, to), 0);
    free(ids);
    return search_finish(&search, status);
}

pincer_status search_moves(const SearchOptions *options, Range range, TokenId alphabet,
                           Index *partners)
{
    for (Index x = 0; x < range.old.count; x++)
        partners[x] = NO_PARTNER;
    Range middle = range;
    if (!range_trim(&middle, (Comparer){.vector = options->vector}))
        return PINCER_OK;
    const Index head = (Index)(middle.old.ids - range.old.ids);
    TRY(search_pairs(middle, alphabet, partners + head));
    TRY(search_chain(middle, partners + head));
    TRY(keep_shifted(options, middle, alphabet, partners + head));
    for (Index x = head; x < head + middle.old.count; x++)
        partners[x] += partners[x] != NO_PARTNER ? head : 0;
    return PINCER_OK;
}
