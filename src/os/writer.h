/* Writes to a descriptor on a thread of its own, so that the kernel's copying overlaps with
 * producing the next bytes. Small outputs start no thread. */
#ifndef PINCER_OS_WRITER_H
#define PINCER_OS_WRITER_H

#include "base/bytes.h"

#include <pthread.h>

typedef struct {
    int descriptor;
    bool may_use_thread;
    /* The rest starts as zero. */
    bool has_thread;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t turn; /* signalled when `is_busy` changes */
    bool is_busy;        /* the thread has `pending` to deal with */
    Bytes pending;       /* empty to end the thread */
    size_t total;
    int error;
} Writer;

/* `bytes` must stay valid until the next call returns. Each returns 0, or the errno of the first
 * write that failed, which may be an earlier one. */
int writer_write(Writer *writer, Bytes bytes);
int writer_finish(Writer *writer);

#endif
