/* Runs independent jobs on several threads. */
#ifndef PINCER_BASE_PARALLEL_H
#define PINCER_BASE_PARALLEL_H

#include "base/base.h"

enum { MAX_THREADS = 64 };

/* The threads that help their owner's. They start with the first work that can be shared. Every
 * function here takes NULL for a crew of one. */
typedef struct Crew Crew;

/* `threads` includes the caller's. Without memory for more, it is a crew of one. */
Crew *crew_new(unsigned threads);
void crew_free(Crew *crew);

unsigned crew_size(const Crew *crew);

/* Ends the helpers, as must be done before a fork(). No job may be running. */
void crew_rest(Crew *crew);

typedef pincer_status ParallelJob(void *context, size_t index);

/* Calls `job` for each index below `count`, stopping at a failure, which it returns. Jobs start in
 * order, and may call this themselves. The caller's thread takes part, so the work gets done even
 * if no other can be started. */
pincer_status parallel_for(Crew *crew, size_t count, ParallelJob *job, void *context);

/* For a job that needs the result of one that has started. Whoever makes `is_ready` true must then
 * call crew_announce(). */
void crew_wait(Crew *crew, bool (*is_ready)(void *context), void *context);
void crew_announce(Crew *crew);

#endif
