/* A token that occurs once on each side can only be its own partner. Equal neighbours of
 * partners are then taken to be partners too, in one pass forward and one backward.
 *
 *     old   x x U x 1         U is unique, so it pairs. The forward pass adds the x after it,
 *     new   2 x x U x         and the backward pass the two before.
 *
 * Pairs may cross, which is how moves are found. It is linear, but makes no claim to be
 * shortest: with no unique token it pairs nothing. */
#include "core/heckel.h"

#include "base/array.h"

static void pair_if_free(Range range, Index *partners, Index x, Index y)
{
    if (y < 0 || y >= range.new.count || partners[x] != NO_PARTNER || range.new.changed[y] ||
        range.old.ids[x] != range.new.ids[y])
        return;
    partners[x] = y;
    range.old.changed[x] = range.new.changed[y] = 1;
}

void heckel_pair_unique(Search *search, Range range, Index *partners)
{
    /* A tally holds an id's only position plus one, or REPEATED. */
    enum { REPEATED = -1 };
    for (Index x = 0; x < range.old.count; x++) {
        TokenTally *tally = &search->tallies[range.old.ids[x]];
        tally->old = tally->old == 0 ? x + 1 : REPEATED;
    }
    for (Index y = 0; y < range.new.count; y++) {
        TokenTally *tally = &search->tallies[range.new.ids[y]];
        tally->new = tally->new == 0 ? y + 1 : REPEATED;
    }
    for (Index x = 0; x < range.old.count; x++) {
        TokenTally tally = search->tallies[range.old.ids[x]];
        partners[x] = NO_PARTNER;
        if (tally.old > 0 && tally.new > 0)
            pair_if_free(range, partners, x, tally.new - 1);
    }
    tallies_clear(search, range.old);
    tallies_clear(search, range.new);
    search_spend(search, (uint64_t)range_size(range) * STEPS_PER_DIAGONAL);
}

void heckel_pair_neighbours(Range range, Index *partners)
{
    for (Index x = 1; x < range.old.count; x++)
        if (partners[x - 1] != NO_PARTNER)
            pair_if_free(range, partners, x, partners[x - 1] + 1);
    for (Index x = range.old.count - 2; x >= 0; x--)
        if (partners[x + 1] != NO_PARTNER)
            pair_if_free(range, partners, x, partners[x + 1] - 1);
}

void heckel_pair(Search *search, Range range, Index *partners)
{
    heckel_pair_unique(search, range, partners);
    heckel_pair_neighbours(range, partners);
    range_mark(range, false);
}

pincer_status heckel_solve(Search *search, Range range)
{
    if (!range_trim(&range, search->comparer))
        return PINCER_OK;
    Index *partners = array_new((size_t)range.old.count, sizeof *partners);
    if (!partners)
        return PINCER_NO_MEMORY;
    heckel_pair(search, range, partners);
    search->minimal = false;
    pincer_status status = chain_partners(search, range, partners, NULL);
    free(partners);
    return status;
}
