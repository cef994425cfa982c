/* List each pair of equal tokens as a point (x, y). A common subsequence is a chain of points in
 * which both x and y rise. Taking the points by x, the longest chain is found as in patience
 * sorting: for each length, remember the lowest y at which a chain of that length ends.
 *
 *     old ABCD, new CABD      A (0,1)   ends by length: 1
 *                             B (1,2)   1 2
 *                             C (2,0)   0 2       a better end for length 1
 *                             D (3,3)   0 2 3     so the longest chain is A B D
 *
 * The time goes with the number of points, so this suits tokens that are nearly all distinct,
 * however they are shuffled. */
#include "core/chain.h"

#include "base/array.h"

enum { LOOK_AHEAD = 16 }; /* tokens whose tallies the cache is asked for */

typedef struct {
    Point match;
    Index previous; /* link, or NO_PARTNER */
} Link;

/* For each length, the chain of that length that ends earliest in the new sequence. */
typedef struct {
    Index *last_y;
    Index *last_link;
    Index longest;
    Index recent; /* the length that the last match extended */
    Link *links;
    Index link_count;
} Chains;

static bool chains_init(Chains *chains, Range range, uint64_t pairs)
{
    size_t most = (size_t)MIN(range.old.count, range.new.count);
    *chains = (Chains){.last_y = array_new(most, sizeof(Index)),
                       .last_link = array_new(most, sizeof(Index)),
                       .links = array_new(pairs, sizeof(Link))};
    return chains->last_y && chains->last_link && chains->links;
}

static void chains_free(Chains *chains)
{
    free(chains->last_y);
    free(chains->last_link);
    free(chains->links);
}

/* The length of the longest chain that ends before `y`. */
static inline Index length_before(const Chains *chains, Index y)
{
    const Index *last_y = chains->last_y;
    if (chains->longest == 0)
        return 0;
    /* In a run of matches, each extends the one before. */
    Index guess = chains->recent + 1;
    if (last_y[guess - 1] < y && (guess == chains->longest || last_y[guess] >= y))
        return guess;
    Index low = 0;
    for (Index count = chains->longest; count > 1; count -= count / 2)
        low += last_y[low + count / 2 - 1] < y ? count / 2 : 0;
    return low + (last_y[low] < y);
}

/* Matches come by rising x, and for one x by falling y. */
static inline void chains_add(Chains *chains, Point match)
{
    Index length = length_before(chains, match.y);
    chains->recent = length;
    if (length == chains->longest)
        chains->longest++;
    else if (chains->last_y[length] == match.y)
        return;
    chains->links[chains->link_count] =
        (Link){match, length > 0 ? chains->last_link[length - 1] : NO_PARTNER};
    chains->last_y[length] = match.y;
    chains->last_link[length] = chains->link_count++;
}

static void mark_longest(const Chains *chains, Range range)
{
    range_mark(range, true);
    Index link = chains->longest > 0 ? chains->last_link[chains->longest - 1] : NO_PARTNER;
    for (; link != NO_PARTNER; link = chains->links[link].previous) {
        range.old.changed[chains->links[link].match.x] = 0;
        range.new.changed[chains->links[link].match.y] = 0;
    }
}

pincer_status chain_solve(Search *search, Range range, uint64_t pairs)
{
    /* Each id's new positions, as a list from the last: a tally holds the head, plus one. */
    Index *earlier = array_new((size_t)range.new.count, sizeof *earlier);
    Chains chains;
    bool ready = chains_init(&chains, range, pairs) && earlier;
    if (ready) {
        for (Index y = 0; y < range.new.count; y++) {
            TokenTally *tally = &search->tallies[range.new.ids[y]];
            earlier[y] = tally->new - 1;
            tally->new = y + 1;
        }
        for (Index x = 0; x < range.old.count; x++) {
            Index soon = MIN(x + LOOK_AHEAD, range.old.count - 1);
            __builtin_prefetch(&earlier[search->tallies[range.old.ids[soon]].new]);
            for (Index y = search->tallies[range.old.ids[x]].new - 1; y >= 0; y = earlier[y])
                chains_add(&chains, (Point){x, y});
        }
        tallies_clear(search, range.new);
        mark_longest(&chains, range);
        search_spend(search, pairs * STEPS_PER_PAIR);
    }
    chains_free(&chains);
    free(earlier);
    return ready ? PINCER_OK : PINCER_NO_MEMORY;
}

pincer_status chain_partners(Search *search, Range range, const Index *partners,
                             const Index *others)
{
    Chains chains;
    bool ready = chains_init(&chains, range, (uint64_t)range.old.count * (others ? 2 : 1));
    if (ready) {
        for (Index x = 0; x < range.old.count; x++) {
            const Index other = others ? others[x] : NO_PARTNER;
            const Index later = MAX(partners[x], other);
            const Index earlier = MIN(partners[x], other);
            if (later >= 0)
                chains_add(&chains, (Point){x, later});
            if (earlier >= 0 && earlier < later)
                chains_add(&chains, (Point){x, earlier});
        }
        mark_longest(&chains, range);
        search_spend(search, (uint64_t)chains.link_count * STEPS_PER_PAIR);
    }
    chains_free(&chains);
    return ready ? PINCER_OK : PINCER_NO_MEMORY;
}
