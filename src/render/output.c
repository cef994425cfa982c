#include "render/output.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

pincer_status output_init(Output *out, WriteFunction *write, void *context, size_t capacity)
{
    *out = (Output){.write = write, .context = context, .capacity = capacity};
    out->buffer = malloc(capacity);
    return out->buffer ? PINCER_OK : PINCER_NO_MEMORY;
}

void output_free(Output *out)
{
    free(out->buffer);
    out->buffer = NULL;
}

pincer_status output_flush(Output *out)
{
    if (out->status == PINCER_OK && out->used > 0 &&
        !out->write(out->context, (Bytes){out->buffer, out->used}))
        out->status = PINCER_WRITE_FAILED;
    out->used = 0;
    return out->status;
}

pincer_status output_pass_on(Output *out, Bytes bytes)
{
    if (output_flush(out) == PINCER_OK && !out->write(out->context, bytes))
        out->status = PINCER_WRITE_FAILED;
    return out->status;
}

void output_overflow(Output *out, Bytes bytes)
{
    while (bytes.size > 0) {
        if (out->used == out->capacity && output_flush(out) != PINCER_OK)
            return;
        size_t size = MIN(bytes.size, out->capacity - out->used);
        memcpy(out->buffer + out->used, bytes.data, size);
        out->used += size;
        bytes = bytes_slice(bytes, size, bytes.size);
    }
}

void output_format(Output *out, const char *format, ...)
{
    char text[LONGEST_FORMATTED + 1];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    output_string(out, text);
}

void output_number(Output *out, size_t number)
{
    char digits[sizeof "18446744073709551615"];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    output_bytes(out, (Bytes){digits + start, sizeof digits - start});
}

void output_repeat(Output *out, char byte, size_t count)
{
    enum { FEW = 16 };
    for (size_t size; count > 0; count -= size) {
        const bool has_room = out->capacity - out->used >= FEW;
        size = has_room ? MIN(count, FEW) : 1;
        if (has_room) {
            memset(out->buffer + out->used, byte, FEW);
            out->used += size;
        } else {
            output_byte(out, byte);
        }
    }
}
