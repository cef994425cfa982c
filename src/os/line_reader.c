#include "os/line_reader.h"

#include "base/array.h"
#include "os/die.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { CHUNK = THRESHOLD(1 << 16, 1 << 6) };

bool line_reader_take(LineReader *reader, Bytes *line)
{
    if (reader->start == reader->end)
        return false;
    const char *newline =
        memchr(reader->buffer + reader->searched, '\n', reader->end - reader->searched);
    reader->searched = newline ? (size_t)(newline - reader->buffer) + 1 : reader->end;
    if (!newline && !reader->has_ended)
        return false;
    *line = (Bytes){reader->buffer + reader->start, reader->searched - reader->start};
    reader->start = reader->searched;
    return true;
}

void line_reader_fill(LineReader *reader)
{
    if (reader->start > 0) {
        memmove(reader->buffer, reader->buffer + reader->start, reader->end - reader->start);
        reader->end -= reader->start;
        reader->searched -= reader->start;
        reader->start = 0;
    }
    reader->buffer =
        must_have(array_grow(reader->buffer, &reader->capacity, reader->end + CHUNK, 1));
    const ssize_t count = read(reader->descriptor, reader->buffer + reader->end, CHUNK);
    if (count < 0 && errno != EINTR && errno != EAGAIN)
        die("standard input: %s", strerror(errno));
    reader->has_ended = count == 0;
    reader->end += count > 0 ? (size_t)count : 0;
}

Waited line_reader_wait(const LineReader *reader, int milliseconds)
{
    struct pollfd watched[] = {{.fd = reader->descriptor, .events = POLLIN}, {.fd = STDOUT_FILENO}};
    const int ready = poll(watched, COUNT_OF(watched), milliseconds);
    if (watched[1].revents & (POLLERR | POLLHUP))
        return OUTPUT_CLOSED;
    return ready == 0 ? INPUT_SILENT : INPUT_READY;
}

void line_reader_free(LineReader *reader)
{
    free(reader->buffer);
}
