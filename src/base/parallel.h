/* Runs independent jobs on several threads. */
#ifndef PINCER_BASE_PARALLEL_H
#define PINCER_BASE_PARALLEL_H

#include "base/base.h"

enum { MAX_THREADS = 64 };

typedef pincer_status Job(void *context, size_t index);

/* Calls `job` for each index below `count`, stopping at a failure, which it returns.
 * The caller's thread takes part, so the work gets done even if no thread can be started. */
pincer_status parallel_for(unsigned threads, size_t count, Job *job, void *context);

#endif
