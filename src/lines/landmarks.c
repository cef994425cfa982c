/* Samples are paired by their hashes alone. A false pair can only make the alignment worse, since
 * the stretches around the chain are then found by comparing bytes. */
#include "lines/landmarks.h"

#include "base/array.h"
#include "core/search.h"

enum {
    MOST_PROBES = 32, /* so that colliding samples are passed over rather than slow us down */
    LOOK_AHEAD = 8,   /* samples */
    LINKS_PER_JOB = THRESHOLD(256, 2),
};

/* Which sample of each side has a hash, plus one; or 0 if none, or REPEATED. */
typedef struct {
    uint32_t check;
    Index at[SIDES];
} Slot;
enum { REPEATED = -1, NO_SLOT = -1 };

typedef struct {
    Slot *slots;
    size_t count;
} Table;

static size_t home_slot(Table table, uint64_t hash)
{
    return (size_t)((hash >> 32) * table.count >> 32);
}

/* The slot of sample `index`, or the vacant one where it belongs. */
static Index find_slot(Table table, const LineSamples *samples, Side side, size_t index)
{
    const LineSample *items = samples->items[side];
    const size_t soon = MIN(index + LOOK_AHEAD, samples->count[side] - 1);
    __builtin_prefetch(&table.slots[home_slot(table, items[soon].hash)]);
    size_t slot = home_slot(table, items[index].hash);
    for (int probe = 0; probe < MOST_PROBES; probe++) {
        if (table.slots[slot].at[OLD] == 0 ||
            table.slots[slot].check == (uint32_t)items[index].hash)
            return (Index)slot;
        slot = slot + 1 == table.count ? 0 : slot + 1;
    }
    return NO_SLOT;
}

static void note_sample(Slot *slot, Side side, size_t index)
{
    slot->at[side] = slot->at[side] == 0 ? (Index)index + 1 : REPEATED;
}

/* Sets the kinds, with every landmark a stray for now, and the partners of the old samples. */
static void pair_samples(Landmarks *landmarks, Table table, Index *partners)
{
    const LineSamples *samples = &landmarks->samples;
    Index *slot_of = partners; /* until the last pass */
    for (size_t x = 0; x < samples->count[OLD]; x++) {
        slot_of[x] = find_slot(table, samples, OLD, x);
        if (slot_of[x] == NO_SLOT)
            continue;
        table.slots[slot_of[x]].check = (uint32_t)samples->items[OLD][x].hash;
        note_sample(&table.slots[slot_of[x]], OLD, x);
    }
    for (size_t y = 0; y < samples->count[NEW]; y++) {
        const Index slot = find_slot(table, samples, NEW, y);
        if (slot != NO_SLOT && table.slots[slot].at[OLD] == 0)
            landmarks->kinds[NEW][y] = SAMPLE_ONE_SIDED;
        else if (slot != NO_SLOT)
            note_sample(&table.slots[slot], NEW, y);
    }
    for (size_t x = 0; x < samples->count[OLD]; x++) {
        const Slot slot =
            slot_of[x] == NO_SLOT ? (Slot){0, {REPEATED, REPEATED}} : table.slots[slot_of[x]];
        partners[x] = slot.at[OLD] > 0 && slot.at[NEW] > 0 ? slot.at[NEW] - 1 : NO_PARTNER;
        if (partners[x] != NO_PARTNER)
            landmarks->kinds[OLD][x] = landmarks->kinds[NEW][partners[x]] = SAMPLE_STRAY;
        else if (slot.at[NEW] == 0)
            landmarks->kinds[OLD][x] = SAMPLE_ONE_SIDED;
    }
}

/* The chain, as the positions of its links among the samples. */
typedef struct {
    Point *links;
    size_t count;
} Chain;

static pincer_status find_chain(Landmarks *landmarks, Chain *chain)
{
    const size_t *count = landmarks->samples.count;
    const Table table = {array_for_table(2 * count[OLD] + 1, sizeof(Slot)), 2 * count[OLD] + 1};
    Index *partners = array_new(count[OLD], sizeof *partners);
    Range range = {.old.count = (Index)count[OLD], .new.count = (Index)count[NEW]};
    uint8_t *flags = range_own_flags(&range);
    pincer_status status = table.slots && partners && flags ? PINCER_OK : PINCER_NO_MEMORY;
    if (status == PINCER_OK)
        pair_samples(landmarks, table, partners);
    free(table.slots);
    if (status == PINCER_OK)
        status = search_chain(range, partners);
    for (Point at = {0, 0}; status == PINCER_OK && range_next_match(range, &at); at.x++, at.y++) {
        chain->links[chain->count++] = at;
        landmarks->kinds[OLD][at.x] = landmarks->kinds[NEW][at.y] = SAMPLE_CHAINED;
    }
    free(flags);
    free(partners);
    return status;
}

typedef struct {
    const Vector *vector;
    const Bytes *text;
    const LineSamples *samples;
    Gap whole;
    Chain chain;
    GapList *found; /* by each job */
} Trimming;

/* The empty extent at the start of a link. Links count from one here, between the two ends. */
static Extent place_of(const Trimming *trimming, Side side, size_t link)
{
    const Extent whole = trimming->whole.side[side];
    if (link == 0)
        return (Extent){whole.first, 0, whole.begin, whole.begin};
    if (link > trimming->chain.count)
        return (Extent){extent_stop(whole), 0, whole.end, whole.end};
    const Point at = trimming->chain.links[link - 1];
    const LineSample *sample = &trimming->samples->items[side][side == OLD ? at.x : at.y];
    return (Extent){sample->line, 0, sample->begin, sample->begin};
}

static pincer_status trim_job(void *context, size_t index)
{
    const Trimming *trimming = context;
    const size_t end = MIN((index + 1) * LINKS_PER_JOB, trimming->chain.count + 1);
    GapList gaps = {0};
    pincer_status status = PINCER_OK;
    for (size_t link = index * LINKS_PER_JOB; link < end && status == PINCER_OK; link++) {
        Gap gap = {0};
        for (Side side = OLD; side < SIDES; side++)
            gap.side[side] =
                extent_through(place_of(trimming, side, link), place_of(trimming, side, link + 1));
        gap_trim(trimming->vector, trimming->text, &gap);
        if (gap_bytes(&gap) > 0)
            status = gaps_push(&gaps, gap);
    }
    trimming->found[index] = gaps;
    return status;
}

static pincer_status list_gaps(Trimming *trimming, Crew *crew, GapList *gaps)
{
    const size_t jobs = trimming->chain.count / LINKS_PER_JOB + 1;
    trimming->found = array_zeroed(jobs, sizeof(GapList));
    if (!trimming->found)
        return PINCER_NO_MEMORY;
    pincer_status status = parallel_for(crew, jobs, trim_job, trimming);
    for (size_t job = 0; job < jobs; job++) {
        for (size_t i = 0; i < trimming->found[job].count && status == PINCER_OK; i++)
            status = gaps_push(gaps, trimming->found[job].items[i]);
        gaps_free(&trimming->found[job]);
    }
    free(trimming->found);
    return status;
}

pincer_status landmarks_find(const Vector *vector, Crew *crew, const Bytes text[SIDES], Gap whole,
                             Landmarks *landmarks)
{
    *landmarks = (Landmarks){0};
    TRY(sample_lines(vector, crew, text, &whole, &landmarks->samples));
    const size_t *count = landmarks->samples.count;
    for (Side side = OLD; side < SIDES; side++)
        landmarks->kinds[side] = array_zeroed(count[side], 1);
    Chain chain = {array_new(count[OLD], sizeof(Point)), 0};
    pincer_status status = landmarks->kinds[OLD] && landmarks->kinds[NEW] && chain.links
                               ? find_chain(landmarks, &chain)
                               : PINCER_NO_MEMORY;
    if (status == PINCER_OK)
        status = list_gaps(&(Trimming){vector, text, &landmarks->samples, whole, chain, NULL}, crew,
                           &landmarks->gaps);
    free(chain.links);
    return status;
}

Census landmarks_census(const Landmarks *landmarks, Side side, size_t end, size_t *next)
{
    const LineSamples *samples = &landmarks->samples;
    Census census = {{0}};
    for (; *next < samples->count[side] && samples->items[side][*next].begin < end; ++*next)
        census.lines[landmarks->kinds[side][*next]] += samples->period;
    return census;
}

void landmarks_free(Landmarks *landmarks)
{
    line_samples_free(&landmarks->samples);
    free(landmarks->kinds[OLD]);
    free(landmarks->kinds[NEW]);
    gaps_free(&landmarks->gaps);
}
