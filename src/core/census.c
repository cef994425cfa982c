#include "core/census.h"

#include "core/array.h"

/* Flags the tokens that the other side lacks, and returns how many others there are. */
static Index flag_absent(const Search *search, Sequence sequence)
{
    Index shared = 0;
    for (Index at = 0; at < sequence.count; at++) {
        Tally tally = search->tallies[sequence.ids[at]];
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
static pincer_status share_unflagged(Census *census, Point kept)
{
    const Range range = census->whole;
    size_t count = (size_t)kept.x + (size_t)kept.y;
    if (count == (size_t)range_size(range))
        return PINCER_OK;
    TokenId *ids = array_zeroed(count + 1, sizeof(TokenId) + sizeof(uint8_t));
    if (!ids)
        return PINCER_NO_MEMORY;
    gather(range.old, ids);
    gather(range.new, ids + kept.x);
    uint8_t *flags = (uint8_t *)(ids + count + 1);
    census->storage = ids;
    census->shared = (Range){{ids, flags, kept.x}, {ids + kept.x, flags + kept.x, kept.y}};
    return PINCER_OK;
}

pincer_status census_of_unflagged(Range range, Census *census)
{
    *census = (Census){.whole = range, .shared = range};
    return share_unflagged(census, (Point){range.old.count - sequence_count_changed(range.old),
                                           range.new.count - sequence_count_changed(range.new)});
}

pincer_status census_take(Search *search, Range range, Census *census)
{
    *census = (Census){.whole = range, .shared = range};
    tallies_count(search, range);
    Index old_count = flag_absent(search, range.old);
    Index new_count = flag_absent(search, range.new);
    for (Index x = 0; x < range.old.count; x++) {
        Tally *tally = &search->tallies[range.old.ids[x]];
        census->pairs += (uint64_t)tally->old * (uint64_t)tally->new;
        census->least_edits += tally->new > 0 ? abs(tally->old - tally->new) : 0;
        *tally = (Tally){0, 0};
    }
    for (Index y = 0; y < range.new.count; y++)
        if (range.new.changed[y])
            search->tallies[range.new.ids[y]].new = 0;
    search_spend(search, (uint64_t)range_size(range));

    return share_unflagged(census, (Point){old_count, new_count});
}

void census_finish(Census *census)
{
    if (!census->storage)
        return;
    scatter(census->whole.old, census->shared.old.changed);
    scatter(census->whole.new, census->shared.new.changed);
    free(census->storage);
}
