#include "os/writer.h"

#include "os/files.h"

#include <errno.h>

enum { WORTH_A_THREAD = THRESHOLD(1 << 20, 1) }; /* bytes written so far */

static void wait_for(sem_t *semaphore)
{
    while (sem_wait(semaphore) != 0 && errno == EINTR)
        continue;
}

static void write_now(Writer *writer, Bytes bytes)
{
    if (writer->error == 0 && !write_all(writer->descriptor, bytes))
        writer->error = errno;
}

static void *write_what_is_given(void *context)
{
    Writer *writer = context;
    for (wait_for(&writer->given); writer->pending.size > 0; wait_for(&writer->given)) {
        write_now(writer, writer->pending);
        sem_post(&writer->done);
    }
    return NULL;
}

static int hand_over(Writer *writer, Bytes bytes)
{
    wait_for(&writer->done);
    int error = writer->error;
    writer->pending = bytes;
    sem_post(&writer->given);
    return error;
}

int writer_write(Writer *writer, Bytes bytes)
{
    if (writer->may_use_thread && writer->total >= WORTH_A_THREAD) {
        writer->may_use_thread = false;
        writer->has_thread =
            sem_init(&writer->given, 0, 0) == 0 && sem_init(&writer->done, 0, 1) == 0 &&
            pthread_create(&writer->thread, NULL, write_what_is_given, writer) == 0;
    }
    writer->total += bytes.size;
    if (writer->has_thread)
        return bytes.size > 0 ? hand_over(writer, bytes) : 0;
    write_now(writer, bytes);
    return writer->error;
}

int writer_finish(Writer *writer)
{
    if (writer->has_thread) {
        hand_over(writer, bytes_of(""));
        pthread_join(writer->thread, NULL);
        writer->has_thread = false;
    }
    return writer->error;
}
