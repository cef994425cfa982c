/* Equal records get equal ids, and the usual search does the rest. */
#include "base/array.h"
#include "os/die.h"
#include "records/matches.h"

void listing_add(Listing *listing, const Record *record)
{
    must_succeed(listing->count < MAX_TOKENS ? PINCER_OK : PINCER_TOO_LARGE);
    listing->items = must_have(
        array_grow(listing->items, &listing->capacity, listing->count + 1, sizeof(ListedRecord)));
    listing->items[listing->count++] = (ListedRecord){record->content, record->span.begin};
}

typedef struct {
    Digester *digesters;
    Listing listings[SIDES];
} Lister;

static pincer_status list_side(void *context, size_t side)
{
    Lister *lister = context;
    Digester *digester = &lister->digesters[side];
    Listing listing = {0}; /* apart from the other's cache line */
    Record record = {0};
    for (size_t at = digester->reader->start; digest_next(digester, &at, &record);)
        listing_add(&listing, &record);
    free(record.fields);
    lister->listings[side] = listing;
    return PINCER_OK;
}

/* Returns how many ids there are. */
static TokenId number_records(const Listing listings[SIDES], TokenId *ids)
{
    const size_t most = listings[OLD].count + listings[NEW].count;
    const size_t mask = ((size_t)2 << floor_log2(most + 1)) - 1;
    TokenId *slots = must_have(array_for_table(mask + 1, sizeof *slots)); /* each is an id plus 1 */
    uint64_t *contents = must_have(array_new(most, sizeof *contents));
    TokenId count = 0;
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < listings[side].count; i++) {
            const uint64_t content = listings[side].items[i].content;
            size_t slot = content & mask;
            while (slots[slot] != 0 && contents[slots[slot] - 1] != content)
                slot = (slot + 1) & mask;
            if (slots[slot] == 0) {
                contents[count] = content;
                slots[slot] = ++count;
            }
            *ids++ = slots[slot] - 1;
        }
    }
    free(contents);
    free(slots);
    return count;
}

void match_listed(Listing listings[SIDES], const SearchOptions *search, RecordPairs *pairs)
{
    const size_t old = listings[OLD].count;
    const size_t new = listings[NEW].count;
    TokenId *ids = must_have(array_new(old + new, sizeof *ids));
    const TokenId alphabet = number_records(listings, ids);
    Range range = {{ids, NULL, (Index)old}, {ids + old, NULL, (Index) new}};
    uint8_t *flags = must_have(range_own_flags(&range));
    must_succeed(search_range(search, range, alphabet, &(SearchResult){0}));
    for (Point from, to = {0, 0}; range_next_change(range, &from, &to);) {
        for (; from.x < to.x; from.x++)
            record_pairs_add(pairs, listings[OLD].items[from.x].at, NO_RECORD);
        for (; from.y < to.y; from.y++)
            record_pairs_add(pairs, NO_RECORD, listings[NEW].items[from.y].at);
    }
    free(flags);
    free(ids);
    free(listings[OLD].items);
    free(listings[NEW].items);
}

RecordPairs match_in_order(Digester digesters[SIDES], const SearchOptions *search)
{
    Lister lister = {.digesters = digesters};
    must_succeed(parallel_for(search->crew, SIDES, list_side, &lister));
    RecordPairs pairs = {0};
    match_listed(lister.listings, search, &pairs);
    return pairs;
}
