/* The caller and the thread take turns: the caller waits until the thread is idle, hands it a
 * buffer, and goes on to fill the other. */
#include "os/writer.h"

#include "os/files.h"

#include <errno.h>

enum { WORTH_A_THREAD = THRESHOLD(1 << 20, 1) }; /* bytes written so far */

static void wait_until(Writer *writer, bool is_busy)
{
    pthread_mutex_lock(&writer->lock);
    while (writer->is_busy != is_busy)
        pthread_cond_wait(&writer->turn, &writer->lock);
    pthread_mutex_unlock(&writer->lock);
}

static void set_busy(Writer *writer, bool is_busy)
{
    pthread_mutex_lock(&writer->lock);
    writer->is_busy = is_busy;
    pthread_mutex_unlock(&writer->lock);
    pthread_cond_signal(&writer->turn);
}

static void write_now(Writer *writer, Bytes bytes)
{
    if (writer->error == 0 && !write_all(writer->descriptor, bytes))
        writer->error = errno;
}

static void *write_what_is_given(void *context)
{
    Writer *writer = context;
    for (wait_until(writer, true); writer->pending.size > 0; wait_until(writer, true)) {
        write_now(writer, writer->pending);
        set_busy(writer, false);
    }
    return NULL;
}

static int hand_over(Writer *writer, Bytes bytes)
{
    wait_until(writer, false);
    int error = writer->error;
    writer->pending = bytes;
    set_busy(writer, true);
    return error;
}

int writer_write(Writer *writer, Bytes bytes)
{
    if (writer->may_use_thread && writer->total >= WORTH_A_THREAD) {
        writer->may_use_thread = false;
        writer->has_thread =
            pthread_mutex_init(&writer->lock, NULL) == 0 &&
            pthread_cond_init(&writer->turn, NULL) == 0 &&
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
