/* Buffered output. After a failure it drops all further text, and output_flush() reports it. */
#ifndef PINCER_RENDER_OUTPUT_H
#define PINCER_RENDER_OUTPUT_H

#include "base/bytes.h"

/* Takes all of `bytes`, or returns false. They stay valid until its next call returns. */
typedef bool WriteFunction(void *context, Bytes bytes);

typedef struct {
    WriteFunction *write;
    void *context;
    char *storage, *buffer; /* the buffer is each half of the storage in turn */
    size_t used, capacity;
    pincer_status status;
} Output;

enum { FILE_BUFFER = 1 << 18 }; /* a good capacity for writing to files and pipes */

pincer_status output_init(Output *out, WriteFunction *write, void *context, size_t capacity);
void output_free(Output *out);

pincer_status output_flush(Output *out);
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

void output_number(Output *out, size_t number);
void output_repeat(Output *out, char byte, size_t count);

#endif
