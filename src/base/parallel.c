/* Threads take the next index from a shared counter until none is left, so a slow job holds up
 * no other. They are started for each call: there is no pool to keep, and so no global state. */
#include "base/parallel.h"

#include <pthread.h>
#include <stdatomic.h>

/* Stacks count against a data-size limit, and no job recurses deeply. */
enum { STACK_SIZE = 1 << 20 };

typedef struct {
    Job *job;
    void *context;
    size_t count;
    atomic_size_t next;
    _Atomic pincer_status status;
} Queue;

static void *drain(void *shared)
{
    Queue *queue = shared;
    while (atomic_load(&queue->status) == PINCER_OK) {
        size_t index = atomic_fetch_add(&queue->next, 1);
        if (index >= queue->count)
            break;
        pincer_status status = queue->job(queue->context, index);
        if (status != PINCER_OK)
            atomic_store(&queue->status, status);
    }
    return NULL;
}

pincer_status parallel_for(unsigned threads, size_t count, Job *job, void *context)
{
    size_t wanted = MIN(count, MIN(threads, MAX_THREADS));
    if (wanted <= 1) {
        for (size_t index = 0; index < count; index++)
            TRY(job(context, index));
        return PINCER_OK;
    }

    Queue queue = {.job = job, .context = context, .count = count};
    pthread_t helpers[MAX_THREADS];
    size_t started = 0;
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0) {
        (void)pthread_attr_setstacksize(&attributes, STACK_SIZE);
        while (started + 1 < wanted &&
               pthread_create(&helpers[started], &attributes, drain, &queue) == 0)
            started++;
        pthread_attr_destroy(&attributes);
    }
    drain(&queue);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    return atomic_load(&queue.status);
}
