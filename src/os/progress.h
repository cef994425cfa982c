/* Shows on a terminal that work is still going, once nothing has been printed for a second. Any
 * thread may say what the work is, and that costs next to nothing if none is shown. */
#ifndef PINCER_OS_PROGRESS_H
#define PINCER_OS_PROGRESS_H

#include "base/base.h"

/* It does nothing unless standard error is a terminal. It has a thread, so stop it before a fork().
 */
void progress_start(void);
void progress_stop(void);

/* `stage` must last. `size` is that of the work, or zero if it is not known. */
void progress_enter(const char *stage, uint64_t size);
void progress_advance(uint64_t done);

/* For a search with no bound, as its ProgressReport. */
void progress_of_search(void *context, uint64_t done, uint64_t expected);

/* Around each write to standard output. */
void progress_give_way(void);
void progress_resume(void);

/* Before a message. It takes no lock. */
void progress_wipe(void);

typedef struct {
    char text[128];
} ProgressLine;

/* Such as "reading records: 3 s, 40%". */
ProgressLine progress_line(int64_t milliseconds);

#endif
