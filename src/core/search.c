#include "core/search.h"

#include "core/array.h"
#include "core/choose.h"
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

static pincer_status solve_shared(Search *search, const Census *census)
{
    bool unbounded = search->options->bound == BOUND_NONE;
    bool solved;
    if (search->options->algorithm == ALGORITHM_MYERS)
        return unbounded ? myers_try(search, census->shared, NO_STEP_LIMIT, &solved)
                         : myers_budgeted(search, census->shared);
    if (search->options->algorithm == ALGORITHM_WU)
        return unbounded ? wu_try(search, census->shared, NO_STEP_LIMIT, &solved)
                         : wu_budgeted(search, census->shared);
    return choose_and_solve(search, census);
}

static pincer_status solve(Search *search, Range range, TokenId alphabet)
{
    const SearchOptions *options = search->options;
    if (options->bound == BOUND_LIMIT)
        return myers_limited(search, range, options->limit);
    if (!range_trim(&range, search->vector))
        return PINCER_OK;
    search->tallies = array_zeroed(alphabet, sizeof(Tally));
    if (!search->tallies)
        return PINCER_NO_MEMORY;
    if (options->algorithm == ALGORITHM_HECKEL && options->bound == BOUND_BUDGET)
        return heckel_solve(search, range);
    Census census;
    TRY(census_take(search, range, &census));
    pincer_status status = solve_shared(search, &census);
    census_finish(&census);
    return status;
}

pincer_status search_range(const SearchOptions *options, Range range, TokenId alphabet,
                           SearchResult *result)
{
    Search search = {
        .options = options,
        .vector = options->vector,
        .effort = options->effort ? options->effort : search_effort((size_t)range_size(range)),
        .minimal = true,
    };
    pincer_status status = solve(&search, range, alphabet);
    free(search.tallies);
    free(search.frontiers);
    *result = (SearchResult){search.minimal, search.steps};
    return status;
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
