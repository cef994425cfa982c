/* The parts of a name such as max_openFiles. */
#ifndef PINCER_TEXT_IDENTIFIER_H
#define PINCER_TEXT_IDENTIFIER_H

#include "base/bytes.h"

static inline bool is_ascii_upper(char byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static inline bool is_name_byte(char byte)
{
    return is_letter_like(byte) || byte == '_';
}

/* The first name or number from offset `*at` on, which moves past it. Empty at the end. */
static inline Bytes next_name(Bytes text, size_t *at)
{
    while (*at < text.size && !is_name_byte(text.data[*at]))
        ++*at;
    const size_t begin = *at;
    while (*at < text.size && is_name_byte(text.data[*at]))
        ++*at;
    return bytes_slice(text, begin, *at);
}

/* Whether a capital at `at` starts a new part of a name, as the F of openFiles and of HTTPFile. */
static inline bool starts_hump(Bytes text, size_t at)
{
    if (at == 0 || !is_ascii_upper(text.data[at]) || !is_letter_like(text.data[at - 1]))
        return false;
    return !is_ascii_upper(text.data[at - 1]) ||
           (at + 1 < text.size && text.data[at + 1] >= 'a' && text.data[at + 1] <= 'z');
}

#endif
