/* A stretch can match at a wrong offset for two reasons, and a few spots in it are tested for each.
 *
 * Its lines may be few and repeated, as in a table of zeros. So a spot counts only by the share of
 * different lines that follow it.
 *
 * Or it may be a copy of text that stands elsewhere, as in a log of the same job run many times.
 * Then the spot counts nothing. To find copies without hashing every line, a sample takes the
 * fingerprint at each mark for one stride, and the text is scanned at one mark per stride. However
 * a copy is shifted, the scan then hits one of the sample's marks:
 *
 *     sample          ||||||||
 *     scan      |       |       |       |       |       |
 *     a copy                                 ||||||||
 *                                               ^ hit
 *
 * In generated data almost any few lines have a copy somewhere. But a stretch that is matched
 * wrongly is a copy as a whole, of the text that it should have matched. So where the gaps are too
 * many for searching them together to be cheap, and most samples have copies, the stretches are
 * weighed again with fingerprints that span much of a long one.
 */
#include "words/byte_cuts.h"

#include "base/array.h"
#include "base/hash.h"
#include "lines/skim_marks.h"

#include <stdatomic.h>

/* More spots and shorter strides tell better, and take longer. A stretch that seems too light is
 * searched, which costs time; one that seems too heavy can make the diff longer. */
enum {
    CAUTION = 2, /* divides each weight, since a few spots are a rough sample */
    /* From here on the longer fingerprints are tried. That makes a word diff of 14 MB of JSON on
     * one line 4x faster. */
    MANY_GAPS = THRESHOLD(1000, 16),
    MOST_SPOTS = 4,      /* in one stretch */
    VARIETY_BLOCK = 32,  /* marks */
    EXTRA_SPOTS = 256,   /* in all, shared among the stretches by their size */
    LEAST_VARIETY = 4,   /* one different piece in this many; with fewer, a spot counts nothing */
    PLAINLY_VARIED = 12, /* marks: if the first so many differ, the rest are not looked at */
    STRIDES_PER_SAMPLE = THRESHOLD(32, 4), /* spots that are closer than this share one */
    SHORTEST_STRIDE = 16 * BYTES_PER_MARK,
    LONGEST_STRIDE = 64 * BYTES_PER_MARK,
    STRIDES_PER_JOB = THRESHOLD(4096, 8),
    STRETCHES_PER_JOB = THRESHOLD(512, 2),
    LOOK_AHEAD = 8,                  /* strides or probes that the cache is asked for */
    LONGEST_SPAN = 64 * FINGERPRINT, /* bytes */
    SLOTS_PER_PROBE = 2,
    FILTER_BITS_PER_SLOT = 8,
};

typedef struct {
    size_t at;
    atomic_bool has_copy;
} Sample;

/* One fingerprint of a sample. */
typedef struct {
    uint64_t hash;
    size_t at; /* zero in a vacant slot, as no stretch between gaps has a mark there */
} Probe;

typedef struct {
    const Bytes *text;
    const GapList *gaps;
    size_t stride, spot_spacing, span; /* bytes */
    Sample *samples;
    size_t sample_count;
    Probe *probes; /* first a list, then a hash table */
    size_t probe_count, probe_capacity;
    size_t slot_mask;
    uint8_t *filter; /* small enough to stay in the cache, and turns most look-ups away */
    size_t *weights;
} Weighing;

/* Long strides make the scan cheap and the samples dear, so they suit texts with few stretches. */
static size_t choose_stride(const Weighing *weighing)
{
    const size_t count = weighing->gaps->count;
    Extent all = extent_through(stretch_before(weighing->gaps, 1),
                                stretch_before(weighing->gaps, count - 1));
    const size_t stride = extent_size(all) / count / STRIDES_PER_SAMPLE;
    return MAX(MIN(stride, LONGEST_STRIDE), SHORTEST_STRIDE);
}

/* Half of the equal text lies in stretches that are at least twice as long. */
static size_t long_span(const GapList *gaps)
{
    size_t span = LONGEST_SPAN;
    for (; span > FINGERPRINT; span /= 2) {
        size_t bytes[2] = {0, 0};
        for (size_t gap = 1; gap < gaps->count; gap++) {
            const size_t size = extent_size(stretch_before(gaps, gap));
            bytes[size >= 2 * span] += size;
        }
        if (bytes[true] >= bytes[false])
            break;
    }
    return span;
}

static size_t count_spots(const Weighing *weighing, Extent stretch)
{
    return MIN(extent_size(stretch) / weighing->spot_spacing, MOST_SPOTS - 1) + 1;
}

/* Spots are spread evenly. Each leaves room for its sample, if the stretch has it. */
static size_t spot_in(const Weighing *weighing, Extent stretch, size_t index)
{
    size_t room =
        extent_size(stretch) - MIN(extent_size(stretch), weighing->stride + weighing->span);
    return stretch.begin + room / (2 * count_spots(weighing, stretch)) * (2 * index + 1);
}

/* Only the ends of a long span are read. Almost any difference between them shifts the second, and
 * one that does not only makes a stretch seem less safe. */
static uint64_t fingerprint(const Weighing *weighing, Bytes text, size_t mark)
{
    const size_t end = mark + weighing->span;
    return hash_bytes(bytes_slice(text, end - FINGERPRINT / 2, end),
                      hash_bytes(bytes_slice(text, mark, mark + FINGERPRINT / 2), 0));
}

/* The marks after `at` for one stride, which are those before the size of the result. */
static Bytes one_stride(const Weighing *weighing, Bytes text, size_t at)
{
    size_t last = text.size - MIN(text.size, weighing->span);
    return bytes_slice(text, 0, MAX(at, MIN(at + weighing->stride + sizeof(uint32_t), last)));
}

static pincer_status take_sample(Weighing *weighing, size_t spot)
{
    weighing->samples[weighing->sample_count++].at = spot;
    const Bytes within = one_stride(weighing, weighing->text[OLD], spot);
    for (size_t at = spot; (at = next_mark(IN_BYTES, within, at)) < within.size;) {
        Probe *probes = array_grow(weighing->probes, &weighing->probe_capacity,
                                   weighing->probe_count + 1, sizeof *probes);
        if (!probes)
            return PINCER_NO_MEMORY;
        weighing->probes = probes;
        probes[weighing->probe_count++] =
            (Probe){fingerprint(weighing, weighing->text[OLD], at), at};
    }
    return PINCER_OK;
}

static pincer_status take_samples(Weighing *weighing)
{
    for (size_t gap = 1, next = 0; gap < weighing->gaps->count; gap++) {
        const Extent stretch = stretch_before(weighing->gaps, gap);
        if (weighing->span > FINGERPRINT &&
            extent_size(stretch) < weighing->stride + weighing->span)
            continue;
        for (size_t i = 0; i < count_spots(weighing, stretch); i++) {
            size_t spot = spot_in(weighing, stretch, i);
            if (spot < next)
                continue;
            TRY(take_sample(weighing, spot));
            next = spot + STRIDES_PER_SAMPLE * weighing->stride;
        }
    }
    return PINCER_OK;
}

/* The last sample that starts by offset `at`. */
static Sample *sample_at(const Weighing *weighing, size_t at)
{
    size_t low = 0;
    for (size_t count = weighing->sample_count; count > 1; count -= count / 2)
        low += weighing->samples[low + count / 2].at <= at ? count / 2 : 0;
    return &weighing->samples[low];
}

/* A spot with no sample near it is not to be trusted. */
static bool may_be_a_copy(const Weighing *weighing, size_t spot)
{
    const Sample *sample = sample_at(weighing, spot);
    return weighing->sample_count == 0 ||
           spot - sample->at >= 2 * weighing->stride * STRIDES_PER_SAMPLE ||
           atomic_load_explicit(&sample->has_copy, memory_order_relaxed);
}

static void note_copy(const Weighing *weighing, size_t at)
{
    atomic_store_explicit(&sample_at(weighing, at)->has_copy, true, memory_order_relaxed);
}

static uint8_t filter_bit(uint64_t hash)
{
    return (uint8_t)(1U << (hash >> 32) % FILTER_BITS_PER_SLOT);
}

/* The slot that has `hash`, or the vacant one where it belongs. */
static Probe *slot_for(const Weighing *weighing, uint64_t hash)
{
    size_t slot = hash & weighing->slot_mask;
    while (weighing->probes[slot].at != 0 && weighing->probes[slot].hash != hash)
        slot = (slot + 1) & weighing->slot_mask;
    return &weighing->probes[slot];
}

static pincer_status index_probes(Weighing *weighing)
{
    Probe *list = weighing->probes;
    const size_t slots = (size_t)2
                         << floor_log2(weighing->probe_count * SLOTS_PER_PROBE * 2 / 3 + 1);
    weighing->slot_mask = slots - 1;
    weighing->probes = array_for_table(slots, sizeof(Probe));
    weighing->filter = array_zeroed(slots, 1);
    const bool ready = weighing->probes && weighing->filter;
    for (size_t i = 0; i < weighing->probe_count && ready; i++) {
        const size_t soon = MIN(i + LOOK_AHEAD, weighing->probe_count - 1);
        __builtin_prefetch(&weighing->probes[list[soon].hash & weighing->slot_mask]);
        Probe *slot = slot_for(weighing, list[i].hash);
        if (slot->at != 0) {
            note_copy(weighing, slot->at);
            note_copy(weighing, list[i].at);
        }
        *slot = list[i];
        weighing->filter[list[i].hash & weighing->slot_mask] |= filter_bit(list[i].hash);
    }
    free(list);
    return ready ? PINCER_OK : PINCER_NO_MEMORY;
}

static void scan(const Weighing *weighing, Side side, Bytes text, size_t begin, size_t end)
{
    for (size_t at = begin; at < end; at += weighing->stride) {
        const size_t soon = at + LOOK_AHEAD * weighing->stride + FINGERPRINT / 2;
        prefetch_around(text, MIN(soon, text.size));
        if (weighing->span > FINGERPRINT)
            prefetch_around(text, MIN(soon + weighing->span - FINGERPRINT / 2, text.size));
        const Bytes within = one_stride(weighing, text, at);
        const size_t mark = next_mark(IN_BYTES, within, at);
        if (mark == within.size)
            continue;
        const uint64_t hash = fingerprint(weighing, text, mark);
        if (!(weighing->filter[hash & weighing->slot_mask] & filter_bit(hash)))
            continue;
        const Probe *probe = slot_for(weighing, hash);
        if (probe->at != 0 && (side == NEW || probe->at != mark))
            note_copy(weighing, probe->at);
    }
}

/* From the first gap to the last. The common ends are part of some shortest script anyway. */
static Extent scanned(const Weighing *weighing)
{
    const GapList *gaps = weighing->gaps;
    return extent_through(gaps->items[0].side[OLD], gaps->items[gaps->count - 1].side[OLD]);
}

static pincer_status scan_old_job(void *context, size_t index)
{
    const Weighing *weighing = context;
    const size_t size = STRIDES_PER_JOB * weighing->stride;
    const size_t begin = scanned(weighing).begin + index * size;
    scan(weighing, OLD, weighing->text[OLD], begin, MIN(begin + size, scanned(weighing).end));
    return PINCER_OK;
}

/* The rest of the new text equals the old, so only its gaps can hold further copies. */
static pincer_status scan_new_job(void *context, size_t index)
{
    const Weighing *weighing = context;
    const size_t first = index * STRETCHES_PER_JOB;
    for (size_t i = first; i < MIN(first + STRETCHES_PER_JOB, weighing->gaps->count); i++) {
        const Extent gap = weighing->gaps->items[i].side[NEW];
        if (extent_size(gap) > weighing->span)
            scan(weighing, NEW, bytes_slice(weighing->text[NEW], 0, gap.end), gap.begin, gap.end);
    }
    return PINCER_OK;
}

/* In bytes: those that were looked at, and those of them that were not repeats. */
typedef struct {
    size_t seen, novel;
} Variety;

/* Compares the pieces between marks, by a bit for each hash. */
static Variety measure_variety(const Weighing *weighing, Extent stretch, size_t at)
{
    enum { WORDS = 16, LONGEST_PIECE = 4 * BYTES_PER_MARK };
    const size_t reach = at + (size_t)VARIETY_BLOCK * LONGEST_PIECE;
    const Bytes text = bytes_slice(weighing->text[OLD], 0, MIN(reach, stretch.end));
    uint64_t known[WORDS] = {0};
    Variety variety = {0, 0};
    for (int pieces = 0; pieces < VARIETY_BLOCK && at < text.size; pieces++) {
        if (pieces == PLAINLY_VARIED && variety.novel == variety.seen)
            break;
        const Bytes piece = bytes_slice(text, at, next_mark(IN_BYTES, text, at));
        const uint64_t hash = hash_bytes(piece, 0);
        const uint64_t bit = UINT64_C(1) << hash / WORDS % 64;
        /* Only a repetition goes on for long without a mark. */
        variety.novel += known[hash % WORDS] & bit ? 0 : MIN(piece.size, LONGEST_PIECE);
        variety.seen += piece.size;
        known[hash % WORDS] |= bit;
        at += piece.size;
    }
    return variety;
}

/* Whether the text at `spot` would also match without the gap before its stretch, or without the
 * one after it. This finds the copies that matter most, however small the repetitive part is. */
static bool matches_in_line_with_neighbour(const Weighing *weighing, size_t gap, size_t spot)
{
    const Bytes *text = weighing->text;
    const Extent *before = weighing->gaps->items[gap - 1].side;
    const Extent *after = weighing->gaps->items[gap].side;
    const size_t own = spot - before[OLD].end + before[NEW].end;
    const size_t others[] = {spot - before[OLD].begin + before[NEW].begin,
                             spot + after[NEW].end - after[OLD].end};
    const size_t size = MIN(weighing->span, after[OLD].begin - spot);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i] != own && others[i] <= text[NEW].size - size &&
            memcmp(text[OLD].data + spot, text[NEW].data + others[i], size) == 0)
            return true;
    return false;
}

static size_t weight_of(const Weighing *weighing, size_t gap)
{
    const Extent stretch = stretch_before(weighing->gaps, gap);
    const size_t length = extent_size(stretch);
    const size_t spots = count_spots(weighing, stretch);
    size_t weight = 0;
    for (size_t i = 0; i < spots; i++) {
        const size_t spot = spot_in(weighing, stretch, i);
        if (may_be_a_copy(weighing, spot) || matches_in_line_with_neighbour(weighing, gap, spot))
            continue;
        const Variety variety =
            measure_variety(weighing, stretch, length <= VARIETY_BLOCK ? stretch.begin : spot);
        if (variety.novel * LEAST_VARIETY > variety.seen)
            weight += length * variety.novel / variety.seen;
    }
    return weight / MAX(spots, 1) / CAUTION;
}

static pincer_status weigh_job(void *context, size_t index)
{
    const Weighing *weighing = context;
    const size_t first = index * STRETCHES_PER_JOB;
    for (size_t i = MAX(first, 1); i < MIN(first + STRETCHES_PER_JOB, weighing->gaps->count); i++) {
        const size_t weight = weight_of(weighing, i);
        weighing->weights[i] = MAX(weighing->weights[i], weight);
    }
    return PINCER_OK;
}

static pincer_status weigh(Weighing *weighing, Crew *crew)
{
    const size_t stretch_jobs = weighing->gaps->count / STRETCHES_PER_JOB + 1;
    const size_t scan_jobs =
        extent_size(scanned(weighing)) / (STRIDES_PER_JOB * weighing->stride) + 1;
    TRY(take_samples(weighing));
    TRY(index_probes(weighing));
    TRY(parallel_for(crew, scan_jobs, scan_old_job, weighing));
    TRY(parallel_for(crew, stretch_jobs, scan_new_job, weighing));
    return parallel_for(crew, stretch_jobs, weigh_job, weighing);
}

/* Raises the weights to what fingerprints of that span show. */
static pincer_status weigh_by_span(Weighing weighing, size_t span, Crew *crew,
                                   bool *has_many_copies)
{
    enum { MANY = 4 }; /* one sample in this many */
    weighing.span = span;
    weighing.samples = array_zeroed(weighing.gaps->count, MOST_SPOTS * sizeof(Sample));
    const pincer_status status = weighing.samples ? weigh(&weighing, crew) : PINCER_NO_MEMORY;
    size_t copies = 0;
    for (size_t i = 0; i < weighing.sample_count; i++)
        copies += atomic_load(&weighing.samples[i].has_copy);
    *has_many_copies = copies * MANY > weighing.sample_count;
    free(weighing.samples);
    free(weighing.probes);
    free(weighing.filter);
    return status;
}

static pincer_status weigh_stretches(Weighing weighing, Crew *crew)
{
    weighing.stride = choose_stride(&weighing);
    weighing.spot_spacing =
        MAX(STRIDES_PER_SAMPLE * weighing.stride, extent_size(scanned(&weighing)) / EXTRA_SPOTS);
    bool has_many_copies;
    TRY(weigh_by_span(weighing, FINGERPRINT, crew, &has_many_copies));
    const size_t span =
        has_many_copies && weighing.gaps->count >= MANY_GAPS ? long_span(weighing.gaps) : 0;
    return span > FINGERPRINT ? weigh_by_span(weighing, span, crew, &has_many_copies) : PINCER_OK;
}

pincer_status check_byte_cuts(Crew *crew, const Bytes text[SIDES], GapList *gaps)
{
    if (gaps->count < 2)
        return PINCER_OK;
    size_t *weights = array_zeroed(gaps->count, sizeof *weights);
    if (!weights)
        return PINCER_NO_MEMORY;
    pincer_status status = weigh_stretches((Weighing){text, gaps, .weights = weights}, crew);
    if (status == PINCER_OK)
        status = gaps_join_unsafe(gaps, weights);
    free(weights);
    return status;
}
