/* Keep the longest chain of tokens that occur once on each side, and the equal tokens beside them.
 * Then do the same between the links of the chain, where more tokens have become unique. */
#include "core/patience.h"

#include "base/array.h"
#include "core/chain.h"

typedef struct {
    Search *search;
    Index *partners; /* scratch space for any part of the range */
    Fallback fallback;
} Patience;

/* Returns whether any token is unique on both sides. */
static bool pair_unique_tokens(const Patience *patience, Range range)
{
    Search *search = patience->search;
    tallies_count(search, range);
    /* A unique token's tally becomes its new position, negated so as to differ from a count. */
    for (Index y = 0; y < range.new.count; y++) {
        TokenTally *tally = &search->tallies[range.new.ids[y]];
        if (tally->old == 1 && tally->new == 1)
            tally->new = -1 - y;
    }
    bool found = false;
    for (Index x = 0; x < range.old.count; x++) {
        const Index tally = search->tallies[range.old.ids[x]].new;
        patience->partners[x] = tally < 0 ? -1 - tally : NO_PARTNER;
        found |= tally < 0;
    }
    tallies_clear(search, range.old);
    tallies_clear(search, range.new);
    search_spend(search, (uint64_t)range_size(range));
    return found;
}

static pincer_status split_at_unique_tokens(const Patience *patience, Range range)
{
    Search *search = patience->search;
    TRY(search->status);
    if (search->steps > patience->fallback.after_steps || !pair_unique_tokens(patience, range))
        return patience->fallback.solve(search, range);
    TRY(chain_partners(search, range, patience->partners, NULL));
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);) {
        Range between = range_between(range, from, to);
        range_mark(between, false);
        /* The link below grows upward before the one above grows downward. */
        const bool has_link_below = to.x < range.old.count;
        const Index up =
            snake_backward(search->comparer, range.old.ids + to.x, range.new.ids + to.y,
                           has_link_below ? MIN(to.x - from.x, to.y - from.y) : 0);
        between = range_between(range, from, (Point){to.x - up, to.y - up});
        const Index down = snake_forward(search->comparer, between.old.ids, between.new.ids,
                                         MIN(between.old.count, between.new.count));
        between = range_after(between, (Point){down, down});
        if (between.old.count > 0 && between.new.count > 0)
            TRY(split_at_unique_tokens(patience, between));
        else
            range_mark(between, true);
    }
    return PINCER_OK;
}

pincer_status patience_solve(Search *search, Range range, Fallback fallback)
{
    const Patience patience = {search, array_new((size_t)range.old.count, sizeof(Index)), fallback};
    pincer_status status =
        patience.partners ? split_at_unique_tokens(&patience, range) : PINCER_NO_MEMORY;
    free(patience.partners);
    return status;
}
