#include "core/search.h"

#include "core/array.h"
#include "core/choose.h"
#include "core/git_script.h"
#include "core/heckel.h"
#include "core/myers.h"
#include "core/wu.h"

enum {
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

static pincer_status solve(Search *search, Range range, TokenId alphabet)
{
    const SearchOptions *options = search->options;
    if (options->bound == BOUND_LIMIT)
        return myers_limited(search, range, options->limit);
    if (options->equality.test)
        return solve_along_diagonals(search, range);
    const bool as_git = options->algorithm >= ALGORITHM_GIT_MYERS;
    if (!as_git && !range_trim(&range, search->comparer))
        return PINCER_OK;
    search->tallies = array_zeroed(alphabet, sizeof(Tally));
    if (!search->tallies)
        return PINCER_NO_MEMORY;
    if (as_git)
        return git_script_solve(search, range);
    if (options->algorithm == ALGORITHM_HECKEL && options->bound == BOUND_BUDGET)
        return heckel_solve(search, range);
    Census census;
    TRY(census_take(search, range, &census));
    bool forced = options->algorithm == ALGORITHM_MYERS || options->algorithm == ALGORITHM_WU;
    pincer_status status =
        forced ? solve_along_diagonals(search, census.shared) : choose_and_solve(search, &census);
    census_finish(&census);
    return status;
}

pincer_status search_range(const SearchOptions *options, Range range, TokenId alphabet,
                           SearchResult *result)
{
    Search search = {
        .options = options,
        .comparer = {options->vector, options->equality},
        .effort = options->effort ? options->effort : search_effort((size_t)range_size(range)),
        .minimal = true,
    };
    TRY(poll_cancel(options->cancel));
    pincer_status status = solve(&search, range, alphabet);
    free(search.tallies);
    free(search.frontiers);
    *result = (SearchResult){search.minimal, search.steps};
    return status == PINCER_OK ? search.status : status;
}

pincer_status search_pairs(Range range, TokenId alphabet, Index *partners)
{
    Search search = {.options = &(SearchOptions){0},
                     .tallies = array_zeroed(alphabet, sizeof(Tally))};
    if (!search.tallies)
        return PINCER_NO_MEMORY;
    heckel_pair(&search, range, partners);
    free(search.tallies);
    return PINCER_OK;
}

pincer_status search_moves(Range range, TokenId alphabet, Index *partners)
{
    for (Index x = 0; x < range.old.count; x++)
        partners[x] = NO_PARTNER;
    Range middle = range;
    if (!range_trim(&middle, (Comparer){.vector = vector_select(NULL)}))
        return PINCER_OK;
    const Index head = (Index)(middle.old.ids - range.old.ids);
    TRY(search_pairs(middle, alphabet, partners + head));
    TRY(chain_partners(&(Search){.options = &(SearchOptions){0}}, middle, partners + head));
    for (Index x = head; x < head + middle.old.count; x++)
        partners[x] += partners[x] != NO_PARTNER ? head : 0;
    return PINCER_OK;
}
