/* What the fuzz targets share: an input is some setting bytes, then texts between separators. */
#ifndef PINCER_TESTS_FUZZ_H
#define PINCER_TESTS_FUZZ_H

#include "os/capture.h"
#include "os/die.h"

#include <stdio.h>
#include <stdlib.h>

#define REQUIRE(condition) require(condition, #condition, __LINE__)

enum { SEPARATOR = 0x1e };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *condition, int line)
{
    if (holds)
        return;
    (void)fprintf(stderr, "line %d: %s does not hold\n", line, condition);
    abort();
}

static inline unsigned take_byte(Bytes *input)
{
    if (input->size == 0)
        return 0;
    *input = bytes_slice(*input, 1, input->size);
    return (uint8_t)input->data[-1];
}

/* In memory of exactly its size, so that a sanitizer sees any read past its end. */
static inline Content take_text(Bytes *input)
{
    const char *separator = memchr(input->data, SEPARATOR, input->size);
    size_t size = separator ? (size_t)(separator - input->data) : input->size;
    char *memory = memcpy(must_have(malloc(MAX(size, 1))), input->data, size);
    *input = bytes_slice(*input, size + (separator != NULL), input->size);
    return (Content){.bytes = {memory, size}, .memory = memory};
}

#endif
