/* A good hash of every passage would take longer than the rest of a diff. So each gets a glance,
 * which is a sum of its words. Those with the lowest glances form the sample, and are known by them
 * from then on. Threads take a chunk of text each. */
#include "lines/passages.h"

#include "base/array.h"
#include "text/tokens.h"

enum {
    /* One passage in a period is sampled. 2 is up to 1.4x slower; 32 makes diffs 0.1% longer. */
    SHORTEST_PERIOD = THRESHOLD(8, 2),
    /* The period is longer in a huge text, which keeps the sample's memory small. */
    BYTES_PER_PERIOD = THRESHOLD(1 << 24, 1 << 16),
    /* It is longer too between few gaps, while the mean stretch still gets so many samples. With
     * only 2, the weights are doubted more, and 9% more is searched. */
    SAMPLES_PER_STRETCH = 16,
    LONGEST_PERIOD = 64,
    /* These are sized for threads and caches, and do not change the result. */
    CHUNK_BYTES = THRESHOLD(1 << 18, 1 << 9),
    BATCH = 512,   /* lines */
    RECENT = 1024, /* hashes that a job remembers */
    MASK_BITS = 64,
    WORD = sizeof(uint64_t),
};

/* One job's part of one text. Its lines count from its start. */
typedef struct {
    Side side;
    Extent extent;
    Passage *items;
    size_t count, capacity;
} Chunk;

typedef struct {
    const Vector *vector;
    const Bytes *text;
    uint64_t highest_glance; /* of a passage that is chosen */
    Chunk *chunks;
    size_t chunk_count, chunk_capacity;
    size_t bytes; /* in all chunks */
} Sampler;

/* Rotated, so that words which change places, or use the same few bits, give different sums. */
static inline uint64_t word_at(const char *bytes, unsigned rotation)
{
    const uint64_t word = eight_bytes_at((Bytes){bytes, WORD}, 0);
    return word << rotation | word >> (64 - rotation);
}

static inline uint64_t mix(uint64_t sum)
{
    return (sum ^ sum >> 32) * SCRAMBLER;
}

/* A hash of the first PASSAGE_BYTES, and of the middle and end of a first line that is longer. */
static inline uint64_t glance_at(const char *passage, size_t line_size)
{
    _Static_assert(PASSAGE_BYTES == 8 * WORD, "the sum below covers a passage");
    const size_t last = MAX(line_size, PASSAGE_BYTES) - WORD;
    return mix(mix(word_at(passage, 3) + word_at(passage + 8, 10) + word_at(passage + 16, 17) +
                   word_at(passage + 24, 28) + word_at(passage + 32, 38) +
                   word_at(passage + 40, 45) + word_at(passage + 48, 55) +
                   word_at(passage + last, 32) + word_at(passage + last / 2, 61) + last));
}

/* Two copies of a passage tell all that more would. `recent` holds hashes, with the lowest bit set
 * once there are two. */
static bool is_known_to_repeat(uint64_t *recent, uint64_t hash)
{
    uint64_t *known = &recent[(hash >> 1) % RECENT];
    if (*known == (hash | 1))
        return true;
    *known = (hash & ~UINT64_C(1)) | (*known >> 1 == hash >> 1);
    return false;
}

static pincer_status add_passage(Chunk *chunk, Passage passage)
{
    if (chunk->count == chunk->capacity) {
        Passage *items =
            array_grow(chunk->items, &chunk->capacity, chunk->count + 1, sizeof passage);
        if (!items)
            return PINCER_NO_MEMORY;
        chunk->items = items;
    }
    chunk->items[chunk->count++] = passage;
    return PINCER_OK;
}

/* Samples `count` lines that start at `bounds`: at most 64, so that each has a bit in a mask. */
static pincer_status sample_lines(const Sampler *sampler, Chunk *chunk, uint64_t *recent,
                                  const size_t *bounds, size_t count)
{
    const Bytes text = sampler->text[chunk->side];
    size_t whole = count; /* the last lines of a text are too few for a passage */
    while (whole > 0 && text.size - bounds[whole - 1] < PASSAGE_BYTES)
        whole--;
    uint64_t glances[MASK_BITS];
    uint64_t chosen = 0;
    for (size_t i = whole; i-- > 0;) {
        glances[i] = glance_at(text.data + bounds[i], bounds[i + 1] - bounds[i]);
        chosen = 2 * chosen + (glances[i] <= sampler->highest_glance);
    }
    for (; chosen; chosen &= chosen - 1) {
        const size_t i = (size_t)__builtin_ctzll(chosen);
        const uint64_t hash = mix(glances[i]); /* The chosen ones all start with zeros. */
        if (is_known_to_repeat(recent, hash))
            continue;
        const char *start = text.data + bounds[i];
        const size_t lines = sampler->vector->count_newlines(start, PASSAGE_BYTES) +
                             (start[PASSAGE_BYTES - 1] != '\n');
        TRY(add_passage(chunk, (Passage){hash, bounds[i], chunk->extent.count + i, lines}));
    }
    chunk->extent.count += count;
    return PINCER_OK;
}

static pincer_status sample_chunk(const Sampler *sampler, Chunk *chunk)
{
    uint64_t recent[RECENT] = {0};
    size_t bounds[BATCH + 1];
    for (bounds[0] = chunk->extent.begin; bounds[0] < chunk->extent.end;) {
        size_t count = sampler->vector->line_ends(sampler->text[chunk->side].data, bounds[0],
                                                  chunk->extent.end, bounds + 1, BATCH);
        if (count == 0) /* The last line need not end in a newline. */
            bounds[++count] = chunk->extent.end;
        for (size_t first = 0; first < count; first += MASK_BITS)
            TRY(sample_lines(sampler, chunk, recent, bounds + first,
                             MIN(MASK_BITS, count - first)));
        bounds[0] = bounds[count];
    }
    return PINCER_OK;
}

static pincer_status sample_job(void *context, size_t index)
{
    const Sampler *sampler = context;
    Chunk chunk = sampler->chunks[index]; /* apart from its neighbours' cache lines */
    const pincer_status status = sample_chunk(sampler, &chunk);
    sampler->chunks[index] = chunk;
    return status;
}

static pincer_status add_chunks(Sampler *sampler, Side side, size_t begin, size_t stop)
{
    sampler->bytes += stop - begin;
    const Bytes within = bytes_slice(sampler->text[side], 0, stop);
    for (size_t at = begin, end; at < within.size; at = end) {
        Chunk *chunks = array_grow(sampler->chunks, &sampler->chunk_capacity,
                                   sampler->chunk_count + 1, sizeof *chunks);
        if (!chunks)
            return PINCER_NO_MEMORY;
        sampler->chunks = chunks;
        end = line_end(within, MIN(at + CHUNK_BYTES, within.size));
        chunks[sampler->chunk_count++] = (Chunk){.side = side, .extent = {.begin = at, .end = end}};
    }
    return PINCER_OK;
}

static pincer_status list_chunks(Sampler *sampler, const GapList *gaps, size_t reach)
{
    const Bytes old = sampler->text[OLD];
    size_t begin = gaps->items[0].side[OLD].begin;
    for (size_t i = 1; i < gaps->count; i++) {
        const Extent stretch = stretch_before(gaps, i);
        if (extent_size(stretch) / 2 <= reach)
            continue;
        TRY(add_chunks(sampler, OLD, begin, line_start(old, stretch.begin + reach)));
        begin = line_start(old, stretch.end - reach);
    }
    TRY(add_chunks(sampler, OLD, begin, gaps_span(gaps).side[OLD].end));
    /* A new gap of a few lines can hold no copy that matters, and is not worth a job. */
    for (const Gap *gap = gaps->items; gap < gaps->items + gaps->count; gap++)
        if (gaps->count == 1 || gap->side[NEW].count >= SHORTEST_PERIOD)
            TRY(add_chunks(sampler, NEW, gap->side[NEW].begin, gap->side[NEW].end));
    return PINCER_OK;
}

static pincer_status join_chunks(const Sampler *sampler, Passages *passages)
{
    const Chunk *end = sampler->chunks + sampler->chunk_count;
    size_t total[SIDES] = {0, 0};
    for (const Chunk *chunk = sampler->chunks; chunk < end; chunk++)
        total[chunk->side] += chunk->count;
    for (Side side = OLD; side < SIDES; side++) {
        if (total[side] > MAX_TOKENS)
            return PINCER_TOO_LARGE;
        passages->items[side] = array_new(total[side], sizeof(Passage));
        if (!passages->items[side])
            return PINCER_NO_MEMORY;
    }
    for (const Chunk *chunk = sampler->chunks; chunk < end; chunk++) {
        const Side side = chunk->side;
        for (size_t i = 0; i < chunk->count; i++) {
            Passage passage = chunk->items[i];
            passage.lines_above += passages->lines[side];
            passages->items[side][passages->count[side]++] = passage;
        }
        passages->lines[side] += chunk->extent.count;
    }
    return PINCER_OK;
}

/* Passages are paired by their hashes alone. A false pair could only make a diff longer, since no
 * text is taken for equal before its bytes have been compared. */
typedef struct {
    uint32_t check;  /* the lower half of the hash */
    Index old_index; /* of the first passage with that hash, plus one; zero in a vacant slot */
} Slot;

/* The slot for passage `index` of `side`, or the vacant one where it belongs. It is NULL in a crowd
 * of colliding hashes, which are passed over rather than allowed to slow the search down. */
static Slot *find_slot(Slot *slots, size_t slot_count, const Passages *passages, Side side,
                       size_t index)
{
    enum { MOST_PROBES = 32, LOOK_AHEAD = 8 };
    const Passage *items = passages->items[side];
    const size_t soon = MIN(index + LOOK_AHEAD, passages->count[side] - 1);
    __builtin_prefetch(&slots[(items[soon].hash >> 32) * slot_count >> 32]);
    size_t slot = (size_t)((items[index].hash >> 32) * slot_count >> 32);
    for (int probe = 0; probe < MOST_PROBES; probe++) {
        if (slots[slot].old_index == 0 || slots[slot].check == (uint32_t)items[index].hash)
            return &slots[slot];
        slot = slot + 1 == slot_count ? 0 : slot + 1;
    }
    return NULL;
}

static pincer_status find_partners(Passages *passages)
{
    const size_t slot_count = 2 * passages->count[OLD] + 1;
    Slot *slots = array_for_table(slot_count, sizeof *slots);
    Index *partners = passages->partners = array_new(passages->count[OLD], sizeof *partners);
    const bool ready = slots && partners;
    for (size_t x = 0; x < passages->count[OLD] && ready; x++) {
        Slot *slot = find_slot(slots, slot_count, passages, OLD, x);
        partners[x] = slot && slot->old_index == 0 ? NO_PARTNER : REPEATED_PASSAGE;
        if (partners[x] == NO_PARTNER)
            *slot = (Slot){(uint32_t)passages->items[OLD][x].hash, (Index)x + 1};
        else if (slot)
            partners[slot->old_index - 1] = REPEATED_PASSAGE;
    }
    for (size_t y = 0; y < passages->count[NEW] && ready; y++) {
        const Slot *slot = find_slot(slots, slot_count, passages, NEW, y);
        Index *partner = slot && slot->old_index > 0 ? &partners[slot->old_index - 1] : NULL;
        if (partner)
            *partner = *partner == NO_PARTNER ? (Index)y : REPEATED_PASSAGE;
    }
    free(slots);
    return ready ? PINCER_OK : PINCER_NO_MEMORY;
}

pincer_status passages_sample(const SearchOptions *options, const Bytes text[SIDES],
                              const GapList *gaps, size_t reach, Passages *passages)
{
    Sampler sampler = {.vector = options->vector, .text = text};
    pincer_status status = list_chunks(&sampler, gaps, reach);
    const size_t per_stretch = gaps_span(gaps).side[OLD].count / gaps->count;
    const size_t sparsest = MIN(per_stretch / SAMPLES_PER_STRETCH, LONGEST_PERIOD);
    *passages =
        (Passages){.period = MAX(MAX(sampler.bytes / BYTES_PER_PERIOD, sparsest), SHORTEST_PERIOD)};
    sampler.highest_glance = UINT64_MAX / passages->period;
    if (status == PINCER_OK)
        status = parallel_for(options->crew, sampler.chunk_count, sample_job, &sampler);
    if (status == PINCER_OK)
        status = join_chunks(&sampler, passages);
    for (size_t i = 0; i < sampler.chunk_count; i++)
        free(sampler.chunks[i].items);
    free(sampler.chunks);
    return status == PINCER_OK ? find_partners(passages) : status;
}

void passages_free(Passages *passages)
{
    free(passages->items[OLD]);
    free(passages->items[NEW]);
    free(passages->partners);
}
