/* A token that the other side lacks is changed in every script, so no search need see it.
 *
 *     old   A p B q C      searched as   A B C
 *     new   A B r C s                    A B C      which here leaves nothing to search
 *
 * The same count gives what choose.c needs to price each method. */
#include "core/shared_tokens.h"

#include "base/array.h"

/* Flags the tokens that the other side lacks, and returns how many others there are. */
static Index flag_absent(const Search *search, Sequence sequence)
{
    Index shared = 0;
    for (Index at = 0; at < sequence.count; at++) {
        TokenTally tally = search->tallies[sequence.ids[at]];
        sequence.changed[at] = (tally.old == 0) | (tally.new == 0);
        shared += !sequence.changed[at];
    }
    return shared;
}

/* Writes one id past the shared tokens, so `ids` needs a spare slot. */
static void gather(Sequence sequence, TokenId *ids)
{
    for (Index at = 0; at < sequence.count; at++) {
        *ids = sequence.ids[at];
        ids += !sequence.changed[at];
    }
}

static void scatter(Sequence sequence, const uint8_t *flags)
{
    for (Index at = 0; at < sequence.count; at++)
        if (!sequence.changed[at])
            sequence.changed[at] = *flags++;
}

/* `kept` counts the tokens of each side that are not flagged. */
static pincer_status share_unflagged(SharedTokens *shared, Point kept)
{
    const Range range = shared->whole;
    size_t count = (size_t)kept.x + (size_t)kept.y;
    if (count == (size_t)range_size(range))
        return PINCER_OK;
    TokenId *ids = array_zeroed(count + 1, sizeof(TokenId) + sizeof(uint8_t));
    if (!ids)
        return PINCER_NO_MEMORY;
    gather(range.old, ids);
    gather(range.new, ids + kept.x);
    uint8_t *flags = (uint8_t *)(ids + count + 1);
    shared->storage = ids;
    shared->range = (Range){{ids, flags, kept.x}, {ids + kept.x, flags + kept.x, kept.y}};
    return PINCER_OK;
}

pincer_status shared_tokens_unflagged(Range range, SharedTokens *shared)
{
    *shared = (SharedTokens){.whole = range, .range = range};
    return share_unflagged(shared, (Point){range.old.count - sequence_count_changed(range.old),
                                           range.new.count - sequence_count_changed(range.new)});
}

pincer_status shared_tokens_find(Search *search, Range range, SharedTokens *shared)
{
    *shared = (SharedTokens){.whole = range, .range = range};
    tallies_count(search, range);
    Index old_count = flag_absent(search, range.old);
    Index new_count = flag_absent(search, range.new);
    for (Index x = 0; x < range.old.count; x++) {
        TokenTally *tally = &search->tallies[range.old.ids[x]];
        shared->pairs += (uint64_t)tally->old * (uint64_t)tally->new;
        shared->least_edits += tally->new > 0 ? abs(tally->old - tally->new) : 0;
        *tally = (TokenTally){0, 0};
    }
    for (Index y = 0; y < range.new.count; y++)
        if (range.new.changed[y])
            search->tallies[range.new.ids[y]].new = 0;
    search_spend(search, (uint64_t)range_size(range));

    shared->enough_edits = old_count + new_count;
    return share_unflagged(shared, (Point){old_count, new_count});
}

void shared_tokens_finish(SharedTokens *shared)
{
    if (!shared->storage)
        return;
    scatter(shared->whole.old, shared->range.old.changed);
    scatter(shared->whole.new, shared->range.new.changed);
    free(shared->storage);
}
