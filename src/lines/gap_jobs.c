/* Small gaps go to the threads in batches, and a big gap may share out its own work. Each job sees
 * only its gap, so the number of threads never affects the result. */
#include "lines/gap_jobs.h"

#include "base/array.h"

#include <pthread.h>

/* Each is enough work to repay handing it to a thread. They affect only the speed. */
enum { BATCH_BYTES = THRESHOLD(1 << 16, 1 << 8), BIG_GAP_BYTES = THRESHOLD(1 << 18, 1 << 10) };

typedef struct {
    size_t first, end; /* gaps */
    Findings found;
    bool is_done;
} Batch;

typedef struct {
    Crew *crew;
    const GapList *gaps;
    GapJob *job;
    const void *context;
    Findings *found;
    pthread_mutex_t joining; /* for that, and all below */
    Batch *batches;
    size_t batch_count, joined;
} Work;

static pincer_status run_in_turn(const Work *work, Batch *batch)
{
    for (size_t i = batch->first; i < batch->end; i++) {
        const Gap *gap = &work->gaps->items[i];
        TRY(work->job(work->context, gap, gap_bytes(gap) >= BIG_GAP_BYTES ? work->crew : NULL,
                      &batch->found));
    }
    return PINCER_OK;
}

/* Findings are passed on as soon as it is their turn, so that they are not all held twice. */
static pincer_status join_done(Work *work)
{
    for (; work->joined < work->batch_count && work->batches[work->joined].is_done;
         work->joined++) {
        Findings *found = &work->batches[work->joined].found;
        TRY(changes_append(&work->found->changes, &found->changes));
        TRY(changes_append(&work->found->pairs, &found->pairs));
        findings_free(found);
    }
    return PINCER_OK;
}

static pincer_status run_batch(void *context, size_t index)
{
    Work *work = context;
    Batch batch = {work->batches[index].first, work->batches[index].end, .is_done = true};
    pincer_status status = run_in_turn(work, &batch);
    pthread_mutex_lock(&work->joining);
    work->batches[index] = batch;
    if (status == PINCER_OK)
        status = join_done(work);
    pthread_mutex_unlock(&work->joining);
    return status;
}

static size_t make_batches(const Work *work)
{
    size_t count = 0;
    size_t bytes = BATCH_BYTES;
    for (size_t i = 0; i < work->gaps->count; i++) {
        if (bytes >= BATCH_BYTES) {
            work->batches[count++] = (Batch){.first = i};
            bytes = 0;
        }
        work->batches[count - 1].end = i + 1;
        bytes += gap_bytes(&work->gaps->items[i]);
    }
    return count;
}

static size_t bytes_in_gaps(const GapList *gaps)
{
    size_t bytes = 0;
    for (size_t i = 0; i < gaps->count; i++)
        bytes += gap_bytes(&gaps->items[i]);
    return bytes;
}

Crew *crew_for_gaps(Crew *crew, const GapList *gaps)
{
    return crew && bytes_in_gaps(gaps) >= (size_t)2 * BATCH_BYTES ? crew : NULL;
}

pincer_status run_gap_jobs(Crew *crew, const GapList *gaps, GapJob *job, const void *context,
                           Findings *found)
{
    Work work = {crew, gaps, job, context, found, .joining = PTHREAD_MUTEX_INITIALIZER};
    if (gaps->count == 1 || !crew_for_gaps(crew, gaps)) {
        Batch all = {.end = gaps->count, .found = *found};
        const pincer_status status = run_in_turn(&work, &all);
        *found = all.found;
        return status;
    }
    work.batches =
        array_new(MIN(bytes_in_gaps(gaps) / BATCH_BYTES + 1, gaps->count), sizeof(Batch));
    if (!work.batches)
        return PINCER_NO_MEMORY;
    work.batch_count = make_batches(&work);
    const pincer_status status = parallel_for(crew, work.batch_count, run_batch, &work);
    for (size_t i = work.joined; i < work.batch_count; i++)
        findings_free(&work.batches[i].found);
    free(work.batches);
    return status;
}

void findings_free(Findings *found)
{
    changes_free(&found->changes);
    changes_free(&found->pairs);
}
