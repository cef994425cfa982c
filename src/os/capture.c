#include "os/capture.h"

#include "base/array.h"
#include "os/die.h"

static bool keep(void *context, Bytes bytes)
{
    Capture *capture = context;
    capture->memory = must_have(
        array_grow(capture->memory, &capture->capacity, capture->size + bytes.size + 1, 1));
    memcpy(capture->memory + capture->size, bytes.data, bytes.size);
    capture->size += bytes.size;
    return true;
}

Output *capture_start(Capture *capture)
{
    enum { SMALL_BUFFER = 1 << 13 };
    *capture = (Capture){0};
    must_succeed(output_init(&capture->out, keep, capture, SMALL_BUFFER));
    return &capture->out;
}

Content capture_finish(Capture *capture)
{
    must_succeed(output_flush(&capture->out));
    output_free(&capture->out);
    keep(capture, bytes_of(""));
    return content_adopt(capture->memory, capture->size);
}
