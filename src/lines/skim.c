/* Equal bytes are skipped by vector comparison. After a difference, both texts are read on in
 * step and a fingerprint is taken at each mark, until one turns up on both sides:
 *
 *     old   = = = = a b c = = = = = =       gap: a b c against x
 *     new   = = = = x = = = = = =
 *                     ^ its fingerprint is also that of the old line after c
 *
 * That is the nearest place where the texts agree again, which need not be the right one.
 *
 * Other threads skim later parts of a big text from guessed places. Where a skim goes from a place
 * depends on nothing before it. So once the first reaches a place that another has passed, it takes
 * over that one's gaps, and the result is the same as if it had gone on alone. */
#include "lines/skim.h"

#include "base/array.h"
#include "base/hash.h"
#include "text/tokens.h"

#include <stdatomic.h>

/* Sizes are in bytes. Those without a figure made no difference beyond noise, or are untuned. */
enum {
    WORTH_SKIMMING = THRESHOLD(1 << 14, 1 << 8), /* under this, searching everything is as quick */
    /* An equal run ends a gap if it has a byte for each GAP_PER_RUN_BYTE there, or CONVINCING_RUN.
     * Shorter runs give smaller gaps, but more of them are chance matches. */
    GAP_PER_RUN_BYTE = 64,
    CONVINCING_RUN = 4096,
    /* More slots find the end of a long gap sooner, but miss the cache: 65536 is 1.3x slower. */
    MOST_SLOTS = 4096,
    BYTES_PER_SLOT = 256,
    /* From LONG_GAP on, a gap is read only in bursts, which is quicker but misses short runs. */
    LONG_GAP = THRESHOLD(1 << 18, 1 << 12),
    BURST = THRESHOLD(4096, 256),
    SHORTEST_PART = THRESHOLD(1 << 20, 1 << 9), /* that repays a thread */
};

/* When skim_few_edits() gives up, and leaves a text to the landmarks. They are slower on few edits,
 * and a skim is slower on many. */
enum {
    /* A gap of this size, on both sides together, is hard. 256 makes sparse edits 2x slower, and
     * 8192 makes JSON 6x slower. */
    HARD_GAP = THRESHOLD(1024, 256),
    /* One hard gap is allowed for so much text passed. An eighth of it makes JSON 6x slower, and
     * eight times as much makes a word list 2x slower. */
    BYTES_PER_HARD_GAP = THRESHOLD(1 << 18, 1 << 12),
    HEAD_START = 4, /* one part in this many of the text counts as passed from the start */
    /* One gap may be one part in LONG_LOOK of the text, or FEW_MARKS if that is more. */
    LONG_LOOK = 32,
    FEW_MARKS = THRESHOLD(256, 4),
};

/* Fingerprints go in a table of fixed size, where a slot keeps the lowest hash that it has seen in
 * the present gap. In a long gap most are thus dropped, but both sides drop the same ones, so a
 * match is still found. An entry from an earlier gap counts as vacant, so nothing needs clearing.
 */
typedef struct {
    uint32_t hash;
    uint32_t gap_number; /* from 1 on */
    size_t at;
} Slot;

/* A place in both texts. */
typedef struct {
    size_t at[SIDES];
} Offsets;

typedef struct {
    const Vector *vector;
    Bytes text[SIDES]; /* cut off where the common end starts */
    GapUnit unit;
    Offsets here;
    size_t line[SIDES]; /* the lines before `here`, if gaps are in lines */
    Slot (*slots)[SIDES];
    size_t slot_count; /* a power of two, or zero to look only at the ends */
    uint32_t gap_number;
    size_t hard_gaps;
    size_t spare_hard_gaps, longest_look; /* SIZE_MAX if it never gives up */
    bool has_given_up;
    atomic_bool *is_in_vain; /* the first thread has given up */
} Skimmer;

static size_t room_after(const Skimmer *skimmer, Offsets place)
{
    return MIN(skimmer->text[OLD].size - place.at[OLD], skimmer->text[NEW].size - place.at[NEW]);
}

static size_t room_before(const Skimmer *skimmer, Offsets place)
{
    return MIN(place.at[OLD] - skimmer->here.at[OLD], place.at[NEW] - skimmer->here.at[NEW]);
}

static const char *byte_at(const Skimmer *skimmer, Offsets place, Side side)
{
    return skimmer->text[side].data + place.at[side];
}

static size_t equal_before(const Skimmer *skimmer, Offsets place, size_t most)
{
    return skimmer->vector->common_suffix(byte_at(skimmer, place, OLD),
                                          byte_at(skimmer, place, NEW),
                                          MIN(most, room_before(skimmer, place)));
}

static bool at_end(const Skimmer *skimmer)
{
    return skimmer->here.at[OLD] == skimmer->text[OLD].size &&
           skimmer->here.at[NEW] == skimmer->text[NEW].size;
}

static bool goes_on(const Skimmer *skimmer)
{
    return !at_end(skimmer) && !skimmer->has_given_up;
}

/* From where the skimmer is up to offset `end`. */
static Bytes text_ahead(const Skimmer *skimmer, Side side, size_t end)
{
    return bytes_slice(skimmer->text[side], skimmer->here.at[side], end);
}

static void skip_equal(Skimmer *skimmer)
{
    const Bytes old = text_ahead(skimmer, OLD, skimmer->text[OLD].size);
    const Bytes new = text_ahead(skimmer, NEW, skimmer->text[NEW].size);
    size_t lines = 0;
    const size_t size =
        skimmer->unit == IN_LINES
            ? common_first_lines(skimmer->vector, old, new, &lines)
            : skimmer->vector->common_prefix(old.data, new.data, MIN(old.size, new.size));
    for (Side side = OLD; side < SIDES; side++) {
        skimmer->here.at[side] += size;
        skimmer->line[side] += lines;
    }
}

/* Where the equal stretch that ends at `place` starts. */
static Offsets stretch_start(const Skimmer *skimmer, Offsets place)
{
    const size_t size =
        skimmer->unit == IN_LINES
            ? common_last_lines(skimmer->vector, text_ahead(skimmer, OLD, place.at[OLD]),
                                text_ahead(skimmer, NEW, place.at[NEW]))
            : equal_before(skimmer, place, SIZE_MAX);
    return (Offsets){{place.at[OLD] - size, place.at[NEW] - size}};
}

/* The longer the gap, the likelier a chance match in it, so the more it takes to end it. */
static bool is_convincing(const Skimmer *skimmer, Offsets place, size_t fingerprint)
{
    size_t gap = place.at[OLD] - skimmer->here.at[OLD] + place.at[NEW] - skimmer->here.at[NEW];
    size_t needed = fingerprint + MIN(gap / GAP_PER_RUN_BYTE, CONVINCING_RUN);
    size_t after =
        skimmer->vector->common_prefix(byte_at(skimmer, place, OLD), byte_at(skimmer, place, NEW),
                                       MIN(needed, room_after(skimmer, place)));
    return after >= fingerprint && after + equal_before(skimmer, place, needed - after) >= needed;
}

/* Takes the fingerprint at one side's mark and moves the mark on. True if that ends the gap. */
static bool try_mark(Skimmer *skimmer, Side side, size_t *mark, Offsets *match)
{
    const Bytes text = skimmer->text[side];
    const Side other = other_side(side);
    const size_t at = *mark;
    *mark = next_mark(skimmer->unit, text, at);
    size_t size = skimmer->unit == IN_LINES ? MAX(FINGERPRINT, *mark - at) : FINGERPRINT;
    if (size > text.size - at)
        return false;

    const uint64_t whole_hash = hash_bytes(bytes_slice(text, at, at + size), 0);
    const uint32_t hash = (uint32_t)(whole_hash >> 32);
    Slot *slots = skimmer->slots[whole_hash & (skimmer->slot_count - 1)];
    if (slots[other].hash == hash && slots[other].gap_number == skimmer->gap_number) {
        match->at[side] = at;
        match->at[other] = slots[other].at;
        if (is_convincing(skimmer, *match, size))
            return true;
    }
    if (slots[side].gap_number != skimmer->gap_number || hash < slots[side].hash)
        slots[side] = (Slot){hash, skimmer->gap_number, at};
    return false;
}

/* Short stretches would not be trusted in a long gap anyway, so most of it is skipped. The sides
 * skip by different amounts, so their bursts come to overlap however far apart the texts are. */
static size_t skip_between_bursts(const Skimmer *skimmer, Side side, size_t mark)
{
    const size_t period = (size_t)(side == OLD ? 7 : 8) * BURST;
    size_t into_gap = mark - skimmer->here.at[side];
    if (into_gap < LONG_GAP || into_gap % period < BURST)
        return mark;
    size_t next_burst = mark + period - into_gap % period;
    const Bytes text = skimmer->text[side];
    return next_burst < text.size ? next_mark(skimmer->unit, text, next_burst - 1) : text.size;
}

static Offsets find_gap_end(Skimmer *skimmer)
{
    const Offsets end = {{skimmer->text[OLD].size, skimmer->text[NEW].size}};
    const size_t *start = skimmer->here.at;
    if (!skimmer->slots || room_after(skimmer, skimmer->here) < FINGERPRINT)
        return end;
    skimmer->gap_number++;
    size_t marks[SIDES] = {start[OLD], start[NEW]};
    for (size_t tries = 0; marks[OLD] < end.at[OLD] || marks[NEW] < end.at[NEW]; tries++) {
        const size_t passed = marks[OLD] - start[OLD] + marks[NEW] - start[NEW];
        if ((passed > skimmer->longest_look && tries > FEW_MARKS) ||
            atomic_load_explicit(skimmer->is_in_vain, memory_order_relaxed)) {
            skimmer->has_given_up = true;
            break;
        }
        bool old_lags = marks[OLD] - start[OLD] <= marks[NEW] - start[NEW];
        Side side = marks[NEW] == end.at[NEW] || (old_lags && marks[OLD] < end.at[OLD]) ? OLD : NEW;
        Offsets match;
        if (try_mark(skimmer, side, &marks[side], &match))
            return stretch_start(skimmer, match);
        marks[side] = skip_between_bursts(skimmer, side, marks[side]);
    }
    return end;
}

static pincer_status list_gap(Skimmer *skimmer, Gap gap, GapList *gaps)
{
    skimmer->hard_gaps += gap_bytes(&gap) >= HARD_GAP;
    const size_t earned = (gap.side[OLD].end + gap.side[NEW].end) / BYTES_PER_HARD_GAP;
    skimmer->has_given_up |=
        skimmer->hard_gaps > earned && skimmer->hard_gaps - earned > skimmer->spare_hard_gaps;
    return gaps_push(gaps, gap);
}

static pincer_status skip_gap(Skimmer *skimmer, Offsets end, GapList *gaps)
{
    Gap gap = {0};
    for (Side side = OLD; side < SIDES; side++) {
        Bytes text = text_ahead(skimmer, side, end.at[side]);
        size_t count = skimmer->unit == IN_LINES ? count_lines(skimmer->vector, text) : 0;
        gap.side[side] = (Extent){skimmer->line[side], count, skimmer->here.at[side], end.at[side]};
        skimmer->line[side] += count;
    }
    skimmer->here = end;
    return list_gap(skimmer, gap, gaps);
}

static pincer_status skip_gap_and_stretch(Skimmer *skimmer, GapList *gaps)
{
    const Offsets end = find_gap_end(skimmer);
    if (skimmer->has_given_up)
        return PINCER_OK;
    TRY(skip_gap(skimmer, end, gaps));
    skip_equal(skimmer);
    return PINCER_OK;
}

/* One thread's share. Its lines count from where it started. */
typedef struct {
    Skimmer skimmer;
    size_t end; /* it stops at the first gap from this old offset on */
    GapList gaps;
} Part;

typedef struct {
    Part items[MAX_THREADS];
    size_t count;
    atomic_bool is_in_vain;
} Parts;

static pincer_status skim_part(void *context, size_t index)
{
    Parts *parts = context;
    Part part = parts->items[index]; /* apart from its neighbours' cache lines */
    pincer_status status = PINCER_OK;
    if (part.skimmer.slot_count > 0) {
        part.skimmer.slots = array_zeroed(part.skimmer.slot_count, sizeof *part.skimmer.slots);
        status = part.skimmer.slots ? PINCER_OK : PINCER_NO_MEMORY;
    }
    while (status == PINCER_OK && goes_on(&part.skimmer) && part.skimmer.here.at[OLD] < part.end)
        status = skip_gap_and_stretch(&part.skimmer, &part.gaps);
    if (index == 0 && part.skimmer.has_given_up)
        atomic_store(part.skimmer.is_in_vain, true);
    parts->items[index] = part;
    return status;
}

/* Takes the gaps of `part` from `first` on, which starts where the skimmer is. */
static pincer_status take_over(Skimmer *skimmer, const Part *part, size_t first, GapList *gaps)
{
    size_t lines_above[SIDES];
    for (Side side = OLD; side < SIDES; side++) {
        lines_above[side] = skimmer->line[side] - part->gaps.items[first].side[side].first;
        skimmer->line[side] = part->skimmer.line[side] + lines_above[side];
    }
    skimmer->here = part->skimmer.here;
    for (size_t i = first; i < part->gaps.count; i++) {
        Gap gap = part->gaps.items[i];
        for (Side side = OLD; side < SIDES; side++)
            gap.side[side].first += lines_above[side];
        TRY(list_gap(skimmer, gap, gaps));
    }
    return PINCER_OK;
}

/* Goes on until it meets the way that `part` took, or is past that. */
static pincer_status catch_up(Skimmer *skimmer, const Part *part, GapList *gaps)
{
    const size_t *here = skimmer->here.at;
    for (size_t next = 0; next < part->gaps.count && goes_on(skimmer);) {
        const Extent *side = part->gaps.items[next].side;
        if (side[OLD].begin == here[OLD] && side[NEW].begin == here[NEW])
            return take_over(skimmer, part, next, gaps);
        if (side[OLD].begin < here[OLD])
            next++;
        else
            TRY(skip_gap_and_stretch(skimmer, gaps));
    }
    return PINCER_OK;
}

static void share_out(const Skimmer *whole, Parts *parts)
{
    for (size_t i = parts->count; i-- > 0;) {
        Part *part = &parts->items[i];
        *part = (Part){*whole, i + 1 < parts->count ? part[1].skimmer.here.at[OLD] : SIZE_MAX, {0}};
        part->skimmer.is_in_vain = &parts->is_in_vain;
        for (Side side = OLD; side < SIDES && i > 0; side++) {
            size_t *at = &part->skimmer.here.at[side];
            *at = next_mark(whole->unit, whole->text[side],
                            *at + (whole->text[side].size - *at) / parts->count * i);
        }
    }
}

static pincer_status skim_in_parts(Skimmer *whole, Crew *crew, GapList *gaps)
{
    Parts parts;
    atomic_init(&parts.is_in_vain, false);
    const size_t most = whole->slot_count > 0 ? room_after(whole, whole->here) / SHORTEST_PART : 0;
    parts.count = most > 1 ? MIN(most, crew_size(crew)) : 1;
    share_out(whole, &parts);
    pincer_status status = parallel_for(crew, parts.count, skim_part, &parts);
    Skimmer *skimmer = &parts.items[0].skimmer;
    *gaps = parts.items[0].gaps;
    for (size_t i = 1; i < parts.count; i++) {
        if (status == PINCER_OK)
            status = catch_up(skimmer, &parts.items[i], gaps);
        gaps_free(&parts.items[i].gaps);
        free(parts.items[i].skimmer.slots);
    }
    while (status == PINCER_OK && goes_on(skimmer))
        status = skip_gap_and_stretch(skimmer, gaps);
    free(skimmer->slots);
    whole->has_given_up = skimmer->has_given_up;
    return status;
}

/* One that stands after the common start, and sees nothing of the common end. */
static Skimmer skimmer_for(const DiffOptions *options, const Bytes text[SIDES], const Gap *within,
                           GapUnit unit, SkimReach reach)
{
    Skimmer skimmer = {.vector = options->search.vector,
                       .unit = unit,
                       .spare_hard_gaps = SIZE_MAX,
                       .longest_look = SIZE_MAX};
    Offsets end;
    for (Side side = OLD; side < SIDES; side++) {
        end.at[side] = within->side[side].end;
        skimmer.text[side] = bytes_slice(text[side], 0, end.at[side]);
        skimmer.here.at[side] = within->side[side].begin;
        skimmer.line[side] = unit == IN_LINES ? within->side[side].first : 0;
    }
    skip_equal(&skimmer);
    end = stretch_start(&skimmer, end);
    skimmer.text[OLD].size = end.at[OLD];
    skimmer.text[NEW].size = end.at[NEW];

    if (reach == SKIM_THROUGHOUT && room_after(&skimmer, skimmer.here) >= WORTH_SKIMMING) {
        size_t wanted = MIN(room_after(&skimmer, skimmer.here) / BYTES_PER_SLOT, MOST_SLOTS);
        skimmer.slot_count = (size_t)1 << floor_log2(wanted);
    }
    return skimmer;
}

pincer_status skim(const DiffOptions *options, const Bytes text[SIDES], const Gap *within,
                   GapUnit unit, SkimReach reach, GapList *gaps)
{
    Skimmer skimmer = skimmer_for(options, text, within, unit, reach);
    return skim_in_parts(&skimmer, options->search.crew, gaps);
}

pincer_status skim_few_edits(const DiffOptions *options, const Bytes text[SIDES], const Gap *middle,
                             GapList *gaps)
{
    Skimmer skimmer = skimmer_for(options, text, middle, IN_LINES, SKIM_THROUGHOUT);
    const size_t bytes = text[OLD].size + text[NEW].size;
    skimmer.spare_hard_gaps = bytes / BYTES_PER_HARD_GAP / HEAD_START + 1;
    skimmer.longest_look = bytes / LONG_LOOK;
    TRY(skim_in_parts(&skimmer, options->search.crew, gaps));
    if (skimmer.has_given_up)
        gaps_free(gaps);
    return PINCER_OK;
}
