/* Buffered output. After a failure it drops all further text, and output_flush() reports it. */
#ifndef PINCER_RENDER_OUTPUT_H
#define PINCER_RENDER_OUTPUT_H

#include "base/bytes.h"

/* Takes all of `bytes`, or returns false. */
typedef bool WriteFunction(void *context, Bytes bytes);

typedef struct {
    WriteFunction *write;
    void *context;
    char *buffer;
    size_t used, capacity;
    pincer_status status;
} Output;

enum { FILE_BUFFER = 1 << 18 }; /* a good capacity for writing to files and pipes */

pincer_status output_init(Output *out, WriteFunction *write, void *context, size_t capacity);
void output_free(Output *out);

pincer_status output_flush(Output *out);
/* Flushes, and then writes `bytes` without copying them. */
pincer_status output_pass_on(Output *out, Bytes bytes);

void output_overflow(Output *out, Bytes bytes);

static inline void output_bytes(Output *out, Bytes bytes)
{
    if (bytes.size > out->capacity - out->used) {
        output_overflow(out, bytes);
        return;
    }
    memcpy(out->buffer + out->used, bytes.data, bytes.size);
    out->used += bytes.size;
}

static inline void output_byte(Output *out, char byte)
{
    output_bytes(out, (Bytes){&byte, 1});
}

static inline void output_string(Output *out, const char *string)
{
    output_bytes(out, bytes_of(string));
}

static inline size_t digits_of(size_t number)
{
    size_t digits = 1;
    for (; number >= 10; number /= 10)
        digits++;
    return digits;
}

/* For pincer's own words, of which it writes at most LONGEST_FORMATTED bytes. */
enum { LONGEST_FORMATTED = 255 };
__attribute__((format(printf, 2, 3))) void output_format(Output *out, const char *format, ...);

void output_number(Output *out, size_t number);
void output_repeat(Output *out, char byte, size_t count);

#endif
