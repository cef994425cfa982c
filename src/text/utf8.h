/* Reading UTF-8 that may hold anything. */
#ifndef PINCER_TEXT_UTF8_H
#define PINCER_TEXT_UTF8_H

#include "base/bytes.h"

#include <utf8proc.h>

/* A byte that is not valid UTF-8 reads as this plus its value, which is past all of Unicode. */
enum { INVALID_BYTE = 0x110000 };

typedef struct {
    int32_t code;
    size_t size;
} Character;

/* `at` is before the end of `text`. */
static inline Character character_at(Bytes text, size_t at)
{
    const uint8_t *bytes = (const uint8_t *)text.data + at;
    if (bytes[0] < 0x80)
        return (Character){bytes[0], 1};
    /* Two bytes, as for most alphabets, are too common for a library call. */
    if (bytes[0] >= 0xc2 && bytes[0] < 0xe0 && text.size - at >= 2 && (bytes[1] & 0xc0) == 0x80)
        return (Character){(bytes[0] & 0x1f) << 6 | (bytes[1] & 0x3f), 2};
    int32_t code;
    utf8proc_ssize_t size =
        utf8proc_iterate(bytes, (utf8proc_ssize_t)MIN(text.size - at, 4), &code);
    return size > 0 ? (Character){code, (size_t)size} : (Character){INVALID_BYTE + bytes[0], 1};
}

/* The start of the character that holds offset `at`. */
static inline size_t character_start(Bytes text, size_t at)
{
    for (size_t back = 1; back < 4 && back <= at; back++)
        if (character_at(text, at - back).size > back)
            return at - back;
    return at;
}

/* Whether `code` is from a script that is read character by character, not by spaced words. */
bool is_unspaced(int32_t code);

/* The end of the grapheme that starts at `at`: a letter with its accents, or a joined emoji. */
size_t grapheme_end(Bytes text, size_t at);

/* How many bytes at the start of `text` are valid. */
size_t valid_utf8_prefix(Bytes text);

/* Whether it has both UTF-8 beyond ASCII, if only a BOM, and bytes that are no UTF-8. */
bool mixes_encodings(Bytes text);

#endif
