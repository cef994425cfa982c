/* What the search methods share. Each takes a range with clear flags and, unless it declines,
 * sets them to a valid script. */
#ifndef PINCER_CORE_METHOD_H
#define PINCER_CORE_METHOD_H

#include "core/search.h"

/* Work is counted in steps, one being about a 64-bit word of the bit-parallel table. The first
 * three are what other methods cost on that scale, so that the cheapest can be chosen. */
enum {
    STEPS_PER_DIAGONAL = 4,
    SNAKE_TOKENS_PER_STEP = 8,
    STEPS_PER_PAIR = 16,
    SMALL_SEARCH = THRESHOLD(1 << 20, 1 << 10), /* steps that are not worth saving */
    STEPS_BETWEEN_REPORTS = THRESHOLD(1 << 21, 1 << 12),
};
#define NO_STEP_LIMIT (UINT64_MAX / 2)

/* Two numbers of scratch space for one token id. Mostly they count its occurrences on each side;
 * a method that keeps something else there says so. */
typedef struct {
    Index old, new;
} TokenTally;

typedef struct {
    const SearchOptions *options;
    Comparer comparer;
    uint64_t effort;
    TokenId alphabet;    /* every id is below it */
    TokenTally *tallies; /* one for each id; a method leaves them all zero, as it found them */
    Index *frontiers;
    size_t frontier_capacity;
    uint64_t steps, expected_steps, reported_steps;
    bool minimal;
    pincer_status status; /* PINCER_CANCELLED once that was asked for; long loops check it */
} Search;

/* For a method that splits ranges at rare tokens: what to do with a part that has none, and with
 * all that are left once the search has taken `after_steps`. */
typedef struct {
    pincer_status (*solve)(Search *search, Range range);
    uint64_t after_steps;
} Fallback;

static inline void search_spend(Search *search, uint64_t steps)
{
    search->steps += steps;
    const SearchOptions *options = search->options;
    if (search->steps - search->reported_steps < STEPS_BETWEEN_REPORTS)
        return;
    search->reported_steps = search->steps;
    if (options->progress)
        options->progress(options->progress_context, search->steps, search->expected_steps);
    if (search->status == PINCER_OK)
        search->status = poll_cancel(options->cancel);
}

/* The steps that one method may take on `range` under the default budget. */
static inline uint64_t search_share(const Search *search, Range range)
{
    return search->effort * (uint64_t)range_size(range);
}

/* A method on trial takes this many of its `max_steps` before it forecasts whether it will end. */
static inline uint64_t steps_before_forecast(uint64_t max_steps)
{
    return MAX(max_steps / 16, SMALL_SEARCH);
}

/* The steps for each further round, once a method has used its share and goes on in pieces.
 * A round gains about the square root of its steps in tokens, so the total stays linear. */
static inline uint64_t search_round(const Search *search)
{
    return search->effort * search->effort;
}

/* One for another thread to do some of the work in. It has no tallies yet. */
static inline Search search_beside(const Search *search, const SearchOptions *options)
{
    return (Search){.options = options,
                    .comparer = search->comparer,
                    .effort = search->effort,
                    .alphabet = search->alphabet};
}

/* Whether `range` has at least that many tokens, and costs more than such a search's tallies. */
static inline bool is_worth_a_search_beside(const Search *search, Range range, Index fewest)
{
    return range_size(range) >= fewest && (TokenId)range_size(range) >= search->alphabet / 8;
}

static inline void tallies_clear(Search *search, Sequence sequence)
{
    for (Index at = 0; at < sequence.count; at++)
        search->tallies[sequence.ids[at]] = (TokenTally){0, 0};
}

static inline void tallies_count(Search *search, Range range)
{
    for (Index x = 0; x < range.old.count; x++)
        search->tallies[range.old.ids[x]].old++;
    for (Index y = 0; y < range.new.count; y++)
        search->tallies[range.new.ids[y]].new += 1;
}

#endif
