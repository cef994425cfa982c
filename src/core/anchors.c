/* An anchor is a common run that is too unusual to be there by chance. Runs grow from seeds of two
 * kinds: single tokens that are unique on both sides, and sequences of other tokens ("grams") that
 * are. Longer grams are tried only while shorter ones still repeat.
 *
 *     old   3 1 4 1 5 9 2 6 5 3 5        in a long text no digit is rare, but 1 4 1 5 9 may be,
 *     new   7 7 1 4 1 5 9 2 6 0          and it seeds the run 1 4 1 5 9 2 6
 *
 * Grams and their runs pass over unique tokens as if those were not there. So where records were
 * numbered afresh, the numbers give one set of runs, and the records another:
 *
 *     old   1 a b  2 c d  3 e f          1 2 is two tokens long, and c d e f is four
 *     new   1 c d  2 e f
 *
 * Runs may cross, and the longest chain of them is kept. */
#include "core/anchors.h"

#include "base/array.h"
#include "core/heckel.h"
#include "core/safe_stretches.h"
#include "core/shared_tokens.h"

static const Index gram_lengths[] = {5, 24, 128, 1024};

enum {
    SAMPLE_BITS = 2,       /* one gram in four is looked at, chosen by its hash */
    MAX_PROBES = 8,        /* so that colliding grams are dropped rather than slow us down */
    SURPRISE_MARGIN = 6,   /* bits: a chance run gets through in one range of 64 */
    NEVER_BY_CHANCE = 256, /* tokens: a run of this length needs no surprise */
    /* Longer grams are tried while one in this many repeats. 1000 is 1.7x slower on assembly. */
    MANY_GRAMS = 8,
};

/* Where a gram starts on each side, plus one; or 0 if nowhere, or REPEATED. */
typedef struct {
    uint32_t check;
    Index at[SIDES];
} Gram;
enum { REPEATED = -1 };

/* While runs are being found, the range's flags mark the tokens that they cover. */
typedef struct {
    Search *search;
    Range range;
    Index *partners;
    uint8_t *surprise; /* of each old token, in bits */
    Gram *grams;
    size_t gram_mask;
    size_t new_grams;      /* looked at in the new side */
    size_t repeated_grams; /* those of them that the old side has more than once */
} Seeder;

/* A token that came up just before says little. Judging by the distance to its last occurrence
 * follows the text as it changes from, say, digits to prose. */
static void measure_surprise(Seeder *seeder)
{
    Sequence old = seeder->range.old;
    for (Index x = 0; x < old.count; x++) {
        Index *seen = &seeder->search->tallies[old.ids[x]].old;
        seeder->surprise[x] = (uint8_t)floor_log2((uint64_t)(x + 1 - *seen));
        *seen = x + 1;
    }
    tallies_clear(seeder->search, old);
}

static void note_gram(Seeder *seeder, uint64_t hash, Side side, Index at)
{
    uint32_t check = (uint32_t)hash;
    seeder->new_grams += side == NEW;
    for (size_t probe = 0; probe < MAX_PROBES; probe++) {
        Gram *gram = &seeder->grams[((hash >> 32) + probe) & seeder->gram_mask];
        bool vacant = gram->at[OLD] == 0;
        if (vacant && side == NEW)
            return;
        if (vacant || gram->check == check) {
            seeder->repeated_grams += side == NEW && gram->at[OLD] == REPEATED;
            gram->check = check;
            gram->at[side] = gram->at[side] == 0 ? at + 1 : REPEATED;
            return;
        }
    }
}

static void note_grams(Seeder *seeder, Side side, Index length)
{
    enum { BATCH = 64 };
    Sequence tokens = side == OLD ? seeder->range.old : seeder->range.new;
    uint64_t leaving_weight = 1;
    for (Index i = 1; i < length; i++)
        leaving_weight *= SCRAMBLER;

    uint64_t rolling = 0;
    for (Index at = 0; at < tokens.count;) {
        /* Collect a batch first, so that its table entries load in parallel. */
        uint64_t hashes[BATCH] = {0};
        Index starts[BATCH] = {0};
        size_t count = 0;
        for (const Index end = MIN(at + BATCH, tokens.count); at < end; at++) {
            const Index start = at + 1 - length;
            rolling = rolling * SCRAMBLER + tokens.ids[at];
            if (start < 0)
                continue;
            hashes[count] = (rolling ^ (rolling >> 29)) * SCRAMBLER;
            starts[count] = start;
            count += (hashes[count] >> (64 - SAMPLE_BITS) == 0) & !tokens.changed[start];
            rolling -= leaving_weight * tokens.ids[start];
        }
        for (size_t i = 0; i < count; i++)
            __builtin_prefetch(&seeder->grams[(hashes[i] >> 32) & seeder->gram_mask]);
        for (size_t i = 0; i < count; i++)
            note_gram(seeder, hashes[i], side, starts[i]);
    }
}

static bool can_pair(Range range, Index x, Index y)
{
    return x >= 0 && y >= 0 && x < range.old.count && y < range.new.count &&
           !range.old.changed[x] && !range.new.changed[y] && range.old.ids[x] == range.new.ids[y];
}

/* Keeps the run through `seed` if chance would hardly put one like it anywhere in the range. */
static void grow_run(Seeder *seeder, Point seed)
{
    Range range = seeder->range;
    if (!can_pair(range, seed.x, seed.y))
        return;
    while (can_pair(range, seed.x - 1, seed.y - 1)) {
        seed.x--;
        seed.y--;
    }
    Index length = 0;
    int64_t surprise = 0;
    for (; can_pair(range, seed.x + length, seed.y + length); length++)
        surprise += seeder->surprise[seed.x + length];
    uint64_t places = (uint64_t)range.old.count * (uint64_t)range.new.count;
    if (length < NEVER_BY_CHANCE && surprise < floor_log2(places) + SURPRISE_MARGIN)
        return;
    for (Index i = 0; i < length; i++)
        seeder->partners[seed.x + i] = seed.y + i;
    range_mark(range_between(range, seed, (Point){seed.x + length, seed.y + length}), true);
}

static pincer_status seed_with_grams(Seeder *seeder, Index length)
{
    Range range = seeder->range;
    Index uncovered = range.old.count - range_count_changed(range) / 2;
    size_t slots = (size_t)4 << floor_log2(((uint64_t)uncovered >> SAMPLE_BITS) + 1);
    seeder->grams = array_for_table(slots, sizeof(Gram));
    if (!seeder->grams)
        return PINCER_NO_MEMORY;
    seeder->gram_mask = slots - 1;
    seeder->new_grams = seeder->repeated_grams = 0;
    note_grams(seeder, OLD, length);
    note_grams(seeder, NEW, length);
    for (size_t slot = 0; slot < slots; slot++) {
        const Gram *gram = &seeder->grams[slot];
        if (gram->at[OLD] > 0 && gram->at[NEW] > 0)
            grow_run(seeder, (Point){gram->at[OLD] - 1, gram->at[NEW] - 1});
    }
    free(seeder->grams);
    search_spend(seeder->search, (uint64_t)range_size(range) * STEPS_PER_DIAGONAL);
    return PINCER_OK;
}

static pincer_status list_gaps(Range range, Anchoring *anchoring)
{
    for (TokenGap gap = {.to = {0, 0}}; range_next_change(range, &gap.from, &gap.to);) {
        TokenGap *gaps =
            array_grow(anchoring->gaps, &anchoring->capacity, anchoring->count + 1, sizeof gap);
        if (!gaps)
            return PINCER_NO_MEMORY;
        anchoring->gaps = gaps;
        gaps[anchoring->count++] = gap;
    }
    return PINCER_OK;
}

/* The test of safe_stretches.h. Only a unique token is sure to be lost by a script that leaves the
 * anchor, so those are its weight. */
static pincer_status judge_anchors(const uint8_t *is_unique, Anchoring *anchoring)
{
    TokenGap *gaps = anchoring->gaps;
    Stake *stakes = array_new(anchoring->count, sizeof *stakes);
    if (!stakes)
        return PINCER_NO_MEMORY;
    for (size_t i = 0; i < anchoring->count; i++) {
        stakes[i] = (Stake){.gap = {(size_t)(gaps[i].to.x - gaps[i].from.x),
                                    (size_t)(gaps[i].to.y - gaps[i].from.y)}};
        for (Index x = i > 0 ? gaps[i - 1].to.x : gaps[i].from.x; x < gaps[i].from.x; x++)
            stakes[i].weight += is_unique[x];
        stakes[i].sure_weight = stakes[i].weight;
    }
    judge_stretches(stakes, anchoring->count);
    for (size_t i = 0; i < anchoring->count; i++)
        gaps[i].follows_safe_anchor = stakes[i].is_safe;
    free(stakes);
    return PINCER_OK;
}

static pincer_status seed_with_all_grams(Seeder *seeder, bool *related)
{
    for (Index x = 0; x < seeder->range.old.count; x++)
        seeder->partners[x] = NO_PARTNER;
    measure_surprise(seeder);
    for (size_t i = 0; i < COUNT_OF(gram_lengths); i++) {
        TRY(seed_with_grams(seeder, gram_lengths[i]));
        if (i > 0 && seeder->repeated_grams * MANY_GRAMS < seeder->new_grams)
            break;
        *related |= i > 0;
    }
    return PINCER_OK;
}

/* Turns partners among the unflagged tokens of `range` into partners among all of them. */
static pincer_status spread_partners(Range range, Point unflagged, Index *partners)
{
    Index *places = array_new((size_t)unflagged.y + 1, sizeof *places);
    if (!places)
        return PINCER_NO_MEMORY;
    for (Index y = 0, count = 0; y < range.new.count; y++) {
        places[count] = y;
        count += !range.new.changed[y];
    }
    for (Index x = range.old.count; x-- > 0;) {
        const Index partner = range.old.changed[x] ? NO_PARTNER : partners[--unflagged.x];
        partners[x] = partner == NO_PARTNER ? NO_PARTNER : places[partner];
    }
    free(places);
    return PINCER_OK;
}

/* Finds runs as if the flagged tokens of `range` were not there. */
static pincer_status pair_by_grams(Search *search, Range range, Index *partners, bool *related)
{
    SharedTokens rest;
    TRY(shared_tokens_unflagged(range, &rest));
    Seeder seeder = {search, rest.range, partners,
                     .surprise = array_new((size_t)rest.range.old.count, 1)};
    pincer_status status =
        seeder.surprise ? seed_with_all_grams(&seeder, related) : PINCER_NO_MEMORY;
    free(seeder.surprise);
    if (status == PINCER_OK && rest.storage)
        status = spread_partners(range, range_end(rest.range), partners);
    free(rest.storage); /* It holds no script to carry over. */
    return status;
}

/* `unique` is `range` with flags of its own, and `partners` has room for two for each old token. */
static pincer_status find_gaps(Search *search, Range range, Range unique, Index *partners,
                               Anchoring *anchoring)
{
    Index *by_grams = partners + range.old.count;
    heckel_pair_unique(search, range, partners);
    range_copy_flags(unique, range);
    heckel_pair_neighbours(range, partners);
    const Index paired = sequence_count_changed(range.old);
    /* A numbering misleads only where the unique tokens leave more unpaired than they number.
     * Elsewhere the grams can save time, by also passing over the runs of those tokens. */
    if (MIN(range.old.count, range.new.count) - paired > sequence_count_changed(unique.old))
        range_copy_flags(range, unique);
    TRY(pair_by_grams(search, range, by_grams, &anchoring->related));
    Index in_runs = 0;
    for (Index x = 0; x < range.old.count; x++)
        in_runs += (partners[x] != NO_PARTNER) | (by_grams[x] != NO_PARTNER);
    anchoring->related |= 2 * in_runs >= range_size(range) / MANY_GRAMS;

    TRY(chain_partners(search, range, partners, by_grams));
    TRY(list_gaps(range, anchoring));
    range_mark(range, false);
    return judge_anchors(unique.old.changed, anchoring);
}

void anchoring_free(Anchoring *anchoring)
{
    free(anchoring->gaps);
}

pincer_status anchors_find(Search *search, Range range, Anchoring *anchoring)
{
    Range unique = range;
    uint8_t *flags = range_own_flags(&unique);
    Index *partners = array_new((size_t)range.old.count, 2 * sizeof *partners);
    const pincer_status status = flags && partners
                                     ? find_gaps(search, range, unique, partners, anchoring)
                                     : PINCER_NO_MEMORY;
    free(partners);
    free(flags);
    return status;
}
