#include "os/streams.h"

#include "os/die.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

typedef struct {
    const char *name;
    int descriptor;
    size_t start, end; /* of the bytes that have yet to be compared */
    char buffer[CHUNK];
} Stream;

/* Returns how many bytes are at hand, which is zero only at the end. */
static size_t refill(Stream *stream)
{
    while (stream->start == stream->end) {
        const ssize_t count = read(stream->descriptor, stream->buffer, CHUNK);
        if (count == 0)
            return 0;
        if (count < 0 && errno == EAGAIN)
            (void)poll(&(struct pollfd){.fd = stream->descriptor, .events = POLLIN}, 1, -1);
        else if (count < 0 && errno != EINTR)
            die("%s: %s", stream->name, strerror(errno));
        stream->start = 0;
        stream->end = count > 0 ? (size_t)count : 0;
    }
    return stream->end - stream->start;
}

bool streams_differ(char *const names[SIDES])
{
    Stream *stream = must_have(calloc(SIDES, sizeof *stream));
    for (Side side = OLD; side < SIDES; side++) {
        const bool is_input = strcmp(names[side], "-") == 0;
        stream[side].name = is_input ? "standard input" : names[side];
        stream[side].descriptor =
            is_input ? dup(STDIN_FILENO) : open(names[side], O_RDONLY | O_CLOEXEC | O_NOCTTY);
        if (stream[side].descriptor < 0)
            die("%s: %s", stream[side].name, strerror(errno));
    }
    bool differ = false;
    for (size_t size = 1; size > 0 && !differ;) {
        const size_t old = refill(&stream[OLD]);
        const size_t new = refill(&stream[NEW]);
        size = MIN(old, new);
        differ = size == 0 ? old != new
                           : memcmp(stream[OLD].buffer + stream[OLD].start,
                                    stream[NEW].buffer + stream[NEW].start, size) != 0;
        stream[OLD].start += size;
        stream[NEW].start += size;
    }
    close(stream[OLD].descriptor);
    close(stream[NEW].descriptor);
    free(stream);
    return differ;
}
