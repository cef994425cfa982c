/* Threads take the next index from a shared counter until none is left, so a slow job holds up no
 * other.
 *
 * A diff has a dozen stages of a few milliseconds, and waking an idle core can take one or two. So
 * helpers last as long as their crew, and keep looking for work for a while before they sleep. */
#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
    STACK_SIZE = 1 << 20,     /* Stacks count against a data-size limit. */
    LOOKS_BEFORE_SLEEP = 2000 /* about 1 ms, in which any other process may have the core */
};

typedef struct Queue {
    ParallelJob *job;
    void *context;
    size_t count;
    unsigned depth; /* the number of jobs that it lies within, plus one */
    atomic_size_t next;
    atomic_uint helpers;
    _Atomic pincer_status status;
    struct Queue *older;
} Queue;

struct Crew {
    unsigned size;
    pthread_mutex_t lock; /* for the next three */
    Queue *newest;
    unsigned helper_count;
    pthread_t helpers[MAX_THREADS];
    pthread_cond_t has_news;
    atomic_uint news, sleepers;
    atomic_bool is_resting;
};

/* That of the queue whose job this thread is in. While it waits it takes only deeper jobs, which
 * bounds its stack, and cannot be waiting for it. */
static _Thread_local unsigned present_depth;

Crew *crew_new(unsigned threads)
{
    Crew *crew = threads > 1 ? malloc(sizeof *crew) : NULL;
    if (crew)
        *crew = (Crew){.size = MIN(threads, MAX_THREADS),
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .has_news = PTHREAD_COND_INITIALIZER};
    return crew;
}

unsigned crew_size(const Crew *crew)
{
    return crew ? crew->size : 1;
}

void crew_announce(Crew *crew)
{
    if (!crew)
        return;
    atomic_fetch_add(&crew->news, 1);
    if (atomic_load(&crew->sleepers) == 0)
        return;
    pthread_mutex_lock(&crew->lock);
    pthread_cond_broadcast(&crew->has_news);
    pthread_mutex_unlock(&crew->lock);
}

static void await_news(Crew *crew, unsigned known)
{
    for (int looks = 0; looks < LOOKS_BEFORE_SLEEP; looks++) {
        if (atomic_load(&crew->news) != known)
            return;
        sched_yield();
    }
    pthread_mutex_lock(&crew->lock);
    atomic_fetch_add(&crew->sleepers, 1);
    while (atomic_load(&crew->news) == known)
        pthread_cond_wait(&crew->has_news, &crew->lock);
    atomic_fetch_sub(&crew->sleepers, 1);
    pthread_mutex_unlock(&crew->lock);
}

static bool has_jobs(const Queue *queue)
{
    return atomic_load(&queue->next) < queue->count && atomic_load(&queue->status) == PINCER_OK;
}

static void drain(Queue *queue)
{
    const unsigned outer = present_depth;
    present_depth = queue->depth;
    for (size_t index;
         has_jobs(queue) && (index = atomic_fetch_add(&queue->next, 1)) < queue->count;) {
        const pincer_status status = queue->job(queue->context, index);
        if (status != PINCER_OK)
            atomic_store(&queue->status, status);
    }
    present_depth = outer;
}

/* False if there was nothing to do. */
static bool help(Crew *crew, unsigned deeper_than)
{
    pthread_mutex_lock(&crew->lock);
    Queue *queue = crew->newest;
    while (queue && !(queue->depth > deeper_than && has_jobs(queue)))
        queue = queue->older;
    if (queue)
        atomic_fetch_add(&queue->helpers, 1);
    pthread_mutex_unlock(&crew->lock);
    if (!queue)
        return false;
    drain(queue);
    atomic_fetch_sub(&queue->helpers, 1);
    crew_announce(crew);
    return true;
}

static void help_until(Crew *crew, unsigned deeper_than, bool (*is_ready)(void *), void *context)
{
    while (crew) {
        const unsigned known = atomic_load(&crew->news);
        if (is_ready(context))
            return;
        if (!help(crew, deeper_than))
            await_news(crew, known);
    }
}

void crew_wait(Crew *crew, bool (*is_ready)(void *context), void *context)
{
    enum { QUICK_LOOKS = 2000 }; /* Most such waits are shorter than a system call. */
    for (int looks = 0; crew && looks < QUICK_LOOKS; looks++)
        if (is_ready(context))
            return;
    help_until(crew, present_depth, is_ready, context);
}

static bool is_resting(void *context)
{
    const Crew *crew = context;
    return atomic_load(&crew->is_resting);
}

static void *serve(void *crew)
{
    help_until(crew, 0, is_resting, crew);
    return NULL;
}

/* Linux often leaves a new thread waiting behind its parent for many milliseconds. Barring it from
 * that core for a moment moves it. */
static void move_to_another_core(pthread_t thread)
{
#if HAVE_SCHED_GETAFFINITY
    cpu_set_t allowed;
    const int own = sched_getcpu();
    if (own < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;
    CPU_CLR((size_t)own, &others);
    if (pthread_setaffinity_np(thread, sizeof others, &others) == 0)
        (void)pthread_setaffinity_np(thread, sizeof allowed, &allowed);
#else
    (void)thread;
#endif
}

static void hire(Crew *crew, size_t wanted)
{
    pthread_attr_t attributes;
    if (crew->helper_count >= wanted || pthread_attr_init(&attributes) != 0)
        return;
    (void)pthread_attr_setstacksize(&attributes, STACK_SIZE);
    while (crew->helper_count < wanted &&
           pthread_create(&crew->helpers[crew->helper_count], &attributes, serve, crew) == 0)
        move_to_another_core(crew->helpers[crew->helper_count++]);
    pthread_attr_destroy(&attributes);
}

void crew_rest(Crew *crew)
{
    if (!crew)
        return;
    atomic_store(&crew->is_resting, true);
    crew_announce(crew);
    while (crew->helper_count > 0)
        pthread_join(crew->helpers[--crew->helper_count], NULL);
    atomic_store(&crew->is_resting, false);
}

void crew_free(Crew *crew)
{
    if (!crew)
        return;
    crew_rest(crew);
    pthread_cond_destroy(&crew->has_news);
    pthread_mutex_destroy(&crew->lock);
    free(crew);
}

static bool has_no_helpers(void *context)
{
    const Queue *queue = context;
    return atomic_load(&queue->helpers) == 0;
}

pincer_status parallel_for(Crew *crew, size_t count, ParallelJob *job, void *context)
{
    if (!crew || count <= 1) {
        for (size_t index = 0; index < count; index++)
            TRY(job(context, index));
        return PINCER_OK;
    }
    Queue queue = {.job = job, .context = context, .count = count, .depth = present_depth + 1};
    pthread_mutex_lock(&crew->lock);
    queue.older = crew->newest;
    crew->newest = &queue;
    hire(crew, MIN(count, crew->size) - 1);
    pthread_mutex_unlock(&crew->lock);
    crew_announce(crew);

    drain(&queue);

    pthread_mutex_lock(&crew->lock);
    Queue **link = &crew->newest;
    while (*link != &queue)
        link = &(*link)->older;
    *link = queue.older;
    pthread_mutex_unlock(&crew->lock);
    help_until(crew, queue.depth, has_no_helpers, &queue);
    return atomic_load(&queue.status);
}
