/* The places where the skim looks at a text. They depend only on the bytes there, so equal text
 * has its marks in the same places, wherever it stands. */
#ifndef PINCER_TEXT_SKIM_MARKS_H
#define PINCER_TEXT_SKIM_MARKS_H

#include "text/bytes.h"

typedef enum {
    SKIM_LINES, /* marks are line starts; gaps hold whole lines, and count them */
    SKIM_BYTES, /* marks lie anywhere; gaps start and end anywhere, and count bytes */
} SkimUnit;

enum {
    FINGERPRINT = THRESHOLD(128, 32), /* the bytes from a mark on that are hashed to know it by */
    BYTE_MARK_BITS = 4,
    BYTES_PER_MARK = 1 << BYTE_MARK_BITS, /* on average, for SKIM_BYTES */
};

/* The first mark after offset `at`, or the end. */
static inline size_t next_mark(SkimUnit unit, Bytes text, size_t at)
{
    if (unit == SKIM_LINES)
        return line_end(text, at);
    for (at++; at + sizeof(uint32_t) <= text.size; at++) {
        const uint8_t *bytes = (const uint8_t *)text.data + at;
        uint32_t mixed = (bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 |
                          (uint32_t)bytes[3] << 24) *
                         UINT32_C(0x9e3779b1);
        if (mixed >> (32 - BYTE_MARK_BITS) == 0)
            return at;
    }
    return text.size;
}

#endif
