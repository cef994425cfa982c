/* Hashing every line would take longer than the rest of a diff. So a line is chosen by a glance at
 * its size, start, middle and end, and only the chosen are hashed. */
#include "lines/line_samples.h"

#include "base/array.h"
#include "base/hash.h"
#include "core/range.h"

enum {
    SHORTEST_PERIOD = THRESHOLD(8, 2),
    BYTES_PER_PERIOD = THRESHOLD(1 << 24, 1 << 16), /* bigger texts are sampled more thinly */
    CHUNK_BYTES = THRESHOLD(1 << 18, 1 << 9),
    BATCH = 512,   /* lines */
    RECENT = 1024, /* hashes that a job remembers */
    GLANCE = sizeof(uint64_t),
};

/* One job's part of one text. Its lines count from its start. */
typedef struct {
    Side side;
    Extent extent;
    LineSample *items;
    size_t count, capacity;
} Chunk;

typedef struct {
    const Vector *vector;
    const Bytes *text;
    uint64_t highest_key;
    Chunk *chunks;
} Sampler;

static inline uint64_t glance_at(Bytes text, size_t begin, size_t end)
{
    const size_t size = end - begin;
    const size_t rest = size - MIN(size, GLANCE);
    const unsigned excess = 8 * (unsigned)(GLANCE - (size - rest));
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t mixed = size + (eight_bytes_at(text, begin) << excess);
    mixed = mixed * odd + (eight_bytes_at(text, begin + rest / 2) << excess);
    mixed = mixed * odd + (eight_bytes_at(text, begin + rest) << excess);
    return (mixed ^ mixed >> 32) * odd;
}

/* Two copies of a line tell all that more would. `recent` holds hashes, with the lowest bit set
 * once there are two. */
static bool is_known_to_repeat(uint64_t *recent, uint64_t hash)
{
    uint64_t *known = &recent[(hash >> 1) % RECENT];
    if (*known == (hash | 1))
        return true;
    *known = (hash & ~UINT64_C(1)) | (*known >> 1 == hash >> 1);
    return false;
}

static pincer_status add_sample(Chunk *chunk, LineSample sample)
{
    if (chunk->count == chunk->capacity) {
        LineSample *items =
            array_grow(chunk->items, &chunk->capacity, chunk->count + BATCH, sizeof sample);
        if (!items)
            return PINCER_NO_MEMORY;
        chunk->items = items;
    }
    chunk->items[chunk->count++] = sample;
    return PINCER_OK;
}

/* Of `count` lines that start at `bounds`, up to a bit for each. */
static pincer_status sample_some(const Sampler *sampler, Chunk *chunk, uint64_t *recent,
                                 const size_t *bounds, size_t count)
{
    const Bytes text = sampler->text[chunk->side];
    uint64_t chosen = 0;
    for (size_t i = count; i-- > 0;)
        chosen = 2 * chosen + (glance_at(text, bounds[i], bounds[i + 1]) <= sampler->highest_key);
    for (; chosen; chosen &= chosen - 1) {
        const size_t i = (size_t)__builtin_ctzll(chosen);
        const uint64_t hash = hash_bytes(bytes_slice(text, bounds[i], bounds[i + 1]), 0);
        if (!is_known_to_repeat(recent, hash))
            TRY(add_sample(chunk, (LineSample){hash, bounds[i], chunk->extent.count + i}));
    }
    chunk->extent.count += count;
    return PINCER_OK;
}

static pincer_status sample_chunk(const Sampler *sampler, Chunk *chunk)
{
    enum { AT_ONCE = 64 };
    uint64_t recent[RECENT] = {0};
    size_t bounds[BATCH + 1] = {chunk->extent.begin};
    while (bounds[0] < chunk->extent.end) {
        size_t count = sampler->vector->line_ends(sampler->text[chunk->side].data, bounds[0],
                                                  chunk->extent.end, bounds + 1, BATCH);
        if (count == 0) /* The last line need not end in a newline. */
            bounds[++count] = chunk->extent.end;
        for (size_t first = 0; first < count; first += AT_ONCE)
            TRY(sample_some(sampler, chunk, recent, bounds + first, MIN(AT_ONCE, count - first)));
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

static size_t cut_chunks(const Bytes text[SIDES], const Gap *whole, Chunk *chunks)
{
    size_t count = 0;
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes within = bytes_slice(text[side], 0, whole->side[side].end);
        for (size_t at = whole->side[side].begin, end; at < within.size; at = end) {
            end = line_end(within, MIN(at + CHUNK_BYTES, within.size));
            chunks[count++] = (Chunk){.side = side, .extent = {.begin = at, .end = end}};
        }
    }
    return count;
}

static pincer_status join_chunks(const Chunk *chunks, size_t count, Gap *whole,
                                 LineSamples *samples)
{
    size_t total[SIDES] = {0, 0};
    for (size_t i = 0; i < count; i++)
        total[chunks[i].side] += chunks[i].count;
    for (Side side = OLD; side < SIDES; side++) {
        if (total[side] > MAX_TOKENS)
            return PINCER_TOO_LARGE;
        whole->side[side].count = 0;
        samples->items[side] = array_new(total[side], sizeof(LineSample));
        if (!samples->items[side])
            return PINCER_NO_MEMORY;
    }
    for (const Chunk *chunk = chunks; chunk < chunks + count; chunk++) {
        Extent *lines = &whole->side[chunk->side];
        for (size_t i = 0; i < chunk->count; i++) {
            LineSample sample = chunk->items[i];
            sample.line += extent_stop(*lines);
            samples->items[chunk->side][samples->count[chunk->side]++] = sample;
        }
        lines->count += chunk->extent.count;
    }
    return PINCER_OK;
}

pincer_status sample_lines(const Vector *vector, Crew *crew, const Bytes text[SIDES], Gap *whole,
                           LineSamples *samples)
{
    const size_t bytes = extent_size(whole->side[OLD]) + extent_size(whole->side[NEW]);
    *samples = (LineSamples){.period = MAX(bytes / BYTES_PER_PERIOD, SHORTEST_PERIOD)};
    Sampler sampler = {vector, text, UINT64_MAX / samples->period,
                       array_new(bytes / CHUNK_BYTES + SIDES, sizeof(Chunk))};
    if (!sampler.chunks)
        return PINCER_NO_MEMORY;
    const size_t count = cut_chunks(text, whole, sampler.chunks);
    pincer_status status = parallel_for(crew, count, sample_job, &sampler);
    if (status == PINCER_OK)
        status = join_chunks(sampler.chunks, count, whole, samples);
    for (size_t i = 0; i < count; i++)
        free(sampler.chunks[i].items);
    free(sampler.chunks);
    return status;
}

void line_samples_free(LineSamples *samples)
{
    free(samples->items[OLD]);
    free(samples->items[NEW]);
}
