/* Nearly every key is once on each side, with the same content, and a hash table finds those. The
 * rest are sorted. Of the records with one key, equal ones cancel out, and the others are paired in
 * the order of their files. */
#include "base/array.h"
#include "os/die.h"
#include "os/progress.h"
#include "records/bins.h"
#include "records/matches.h"

/* Two records of one file whose keys have the same hash, and how many there are in all. */
typedef struct {
    size_t first, second, count;
} Twins;

typedef struct {
    Twins *items;
    size_t count, capacity;
} TwinList;

typedef struct {
    RecordPairs pairs;
    TwinList twins[SIDES];
} Findings;

typedef struct {
    Digester *digesters;
    Bins *bins[SIDES];
    Findings *findings; /* for each bin */
    Listing statements[SIDES];
} Join;

typedef struct {
    Ticket *items;
    size_t count;
} Tickets;

static pincer_status fill_bins(void *context, size_t side)
{
    Join *join = context;
    Digester digester = join->digesters[side]; /* apart from the other's cache line */
    Record record = {0};
    for (size_t at = digester.reader->start; digest_next(&digester, &at, &record);)
        if (digester.reader->has_statements && record.table.size == 0)
            listing_add(&join->statements[side], &record);
        else
            bins_add(join->bins[side], &record);
    free(record.fields);
    join->digesters[side] = digester;
    return PINCER_OK;
}

/* Takes out the tickets of keys that are once on each side, with the same content. */
static void drop_the_usual(Tickets sides[SIDES])
{
    enum { ONLY_OLD, USUAL, UNUSUAL };
    const Ticket *old = sides[OLD].items;
    const size_t mask = ((size_t)4 << floor_log2(sides[OLD].count + 1)) - 1;
    uint32_t *slots = must_have(array_zeroed(mask + 1, sizeof *slots)); /* an index plus 1 */
    uint8_t *states = must_have(array_zeroed(sides[OLD].count + 1, 1)); /* by the same */
    uint32_t *firsts = must_have(array_new(sides[OLD].count + sides[NEW].count, sizeof *firsts));
    uint32_t *first = firsts;
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < sides[side].count; i++) {
            const Ticket ticket = sides[side].items[i];
            size_t slot = ticket_key(ticket) & mask;
            while (slots[slot] != 0 && ticket_key(old[slots[slot] - 1]) != ticket_key(ticket))
                slot = (slot + 1) & mask;
            const uint32_t known = slots[slot];
            if (known == 0 && side == OLD)
                slots[slot] = (uint32_t)i + 1;
            else
                states[known] = side == NEW && known > 0 && states[known] == ONLY_OLD &&
                                        ticket_content(old[known - 1]) == ticket_content(ticket)
                                    ? USUAL
                                    : UNUSUAL;
            *first++ = slots[slot];
        }
    }
    first = firsts;
    for (Side side = OLD; side < SIDES; side++) {
        size_t kept = 0;
        for (size_t i = 0; i < sides[side].count; i++)
            if (states[*first++] != USUAL)
                sides[side].items[kept++] = sides[side].items[i];
        sides[side].count = kept;
    }
    free(firsts);
    free(states);
    free(slots);
}

static int by_bits(const void *a, const void *b)
{
    const Ticket *first = a;
    const Ticket *second = b;
    return first->high != second->high ? (first->high > second->high ? 1 : -1)
                                       : (first->low > second->low) - (first->low < second->low);
}

static int by_offset(const void *a, const void *b)
{
    return compare_numbers(ticket_offset(*(const Ticket *)a), ticket_offset(*(const Ticket *)b));
}

static void add_twins(TwinList *list, Twins twins)
{
    list->items =
        must_have(array_grow(list->items, &list->capacity, list->count + 1, sizeof twins));
    list->items[list->count++] = twins;
}

static void note_twins(TwinList *list, Tickets group)
{
    Twins twins = {SIZE_MAX, SIZE_MAX, group.count};
    for (size_t i = 0; i < group.count; i++) {
        const size_t at = ticket_offset(group.items[i]);
        twins.second = MIN(twins.second, MAX(twins.first, at));
        twins.first = MIN(twins.first, at);
    }
    if (group.count > 1 && ticket_has_key(group.items[0]))
        add_twins(list, twins);
}

/* They are sorted by their content. Of several copies, the last are left. */
static void cancel_equals(Tickets group[SIDES])
{
    size_t next[SIDES] = {0, 0};
    size_t kept[SIDES] = {0, 0};
    while (next[OLD] < group[OLD].count || next[NEW] < group[NEW].count) {
        uint64_t contents[SIDES];
        for (Side side = OLD; side < SIDES; side++)
            contents[side] = next[side] < group[side].count
                                 ? ticket_content(group[side].items[next[side]])
                                 : UINT64_MAX;
        for (Side side = OLD; side < SIDES; side++) {
            if (contents[side] < contents[other_side(side)])
                group[side].items[kept[side]++] = group[side].items[next[side]];
            next[side] += contents[side] <= contents[other_side(side)];
        }
    }
    for (Side side = OLD; side < SIDES; side++) {
        group[side].count = kept[side];
        qsort(group[side].items, kept[side], sizeof(Ticket), by_offset);
    }
}

/* Takes the tickets with the lowest key off both sides. */
static void match_first_key(Tickets rest[SIDES], Findings *findings)
{
    uint64_t key = UINT64_MAX;
    for (Side side = OLD; side < SIDES; side++)
        key = rest[side].count > 0 ? MIN(key, ticket_key(rest[side].items[0])) : key;
    Tickets group[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        group[side] = (Tickets){rest[side].items, 0};
        for (; rest[side].count > 0 && ticket_key(rest[side].items[0]) == key; group[side].count++)
            rest[side] = (Tickets){rest[side].items + 1, rest[side].count - 1};
        note_twins(&findings->twins[side], group[side]);
    }
    cancel_equals(group);
    for (size_t i = 0; i < MAX(group[OLD].count, group[NEW].count); i++)
        record_pairs_add(&findings->pairs,
                         i < group[OLD].count ? ticket_offset(group[OLD].items[i]) : NO_RECORD,
                         i < group[NEW].count ? ticket_offset(group[NEW].items[i]) : NO_RECORD);
}

static pincer_status match_bin(void *context, size_t bin)
{
    const Join *join = context;
    const size_t old = bin_size(join->bins[OLD], bin);
    const size_t new = bin_size(join->bins[NEW], bin);
    if (old > MAX_TOKENS)
        return PINCER_TOO_LARGE;
    Ticket *all = must_have(array_new(old + new, sizeof *all));
    Tickets sides[SIDES] = {{all, old}, {all + old, new}};
    for (Side side = OLD; side < SIDES; side++)
        bin_read(join->bins[side], bin, sides[side].items);
    drop_the_usual(sides);
    for (Side side = OLD; side < SIDES; side++)
        qsort(sides[side].items, sides[side].count, sizeof(Ticket), by_bits);
    while (sides[OLD].count + sides[NEW].count > 0)
        match_first_key(sides, &join->findings[bin]);
    free(all);
    return PINCER_OK;
}

static int by_first(const void *a, const void *b)
{
    return compare_numbers(((const Twins *)a)->first, ((const Twins *)b)->first);
}

/* Among millions of keys, a few share the bits that a ticket has. So the first are read again. */
static Duplicates count_duplicates(Digester *digester, TwinList *twins)
{
    enum { MOST_READ = 256 };
    Duplicates duplicates = {.first = NO_RECORD};
    Record record = {0};
    if (twins->count > 0)
        qsort(twins->items, twins->count, sizeof(Twins), by_first);
    for (size_t i = 0; i < twins->count; i++) {
        const Twins *each = &twins->items[i];
        if (i < MOST_READ && each->count == 2) {
            digest_next(digester, &(size_t){each->first}, &record);
            const uint64_t key = record.key;
            digest_next(digester, &(size_t){each->second}, &record);
            if (record.key != key)
                continue;
        }
        duplicates.keys++;
        duplicates.records += each->count;
        duplicates.first = MIN(duplicates.first, each->first);
    }
    free(record.fields);
    free(twins->items);
    return duplicates;
}

RecordPairs match_by_key(Digester digesters[SIDES], const SearchOptions *search,
                         Duplicates duplicates[SIDES])
{
    Crew *crew = search->crew;
    const size_t count =
        bin_count_for(digesters[OLD].reader->text.size + digesters[NEW].reader->text.size);
    Join join = {digesters,
                 {bins_new(count), bins_new(count)},
                 .findings = must_have(array_zeroed(count, sizeof(Findings)))};
    must_succeed(parallel_for(crew, SIDES, fill_bins, &join));
    progress_enter("matching records", 0);
    must_succeed(parallel_for(crew, count, match_bin, &join));
    Findings all = {0};
    match_listed(join.statements, search, &all.pairs);
    for (Findings *found = join.findings; found < join.findings + count; found++) {
        for (size_t i = 0; i < found->pairs.count; i++)
            record_pairs_add(&all.pairs, found->pairs.items[i].at[OLD],
                             found->pairs.items[i].at[NEW]);
        free(found->pairs.items);
        for (Side side = OLD; side < SIDES; side++) {
            for (size_t i = 0; i < found->twins[side].count; i++)
                add_twins(&all.twins[side], found->twins[side].items[i]);
            free(found->twins[side].items);
        }
    }
    for (Side side = OLD; side < SIDES; side++) {
        bins_free(join.bins[side]);
        duplicates[side] = count_duplicates(&digesters[side], &all.twins[side]);
    }
    free(join.findings);
    return all.pairs;
}
