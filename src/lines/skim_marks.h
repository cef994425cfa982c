/* The places where the skim looks at a text. They depend only on the bytes there, so equal text
 * has its marks in the same places, wherever it stands. */
#ifndef PINCER_LINES_SKIM_MARKS_H
#define PINCER_LINES_SKIM_MARKS_H

#include "lines/gap.h"

enum {
    /* The bytes from a mark on that are hashed to know it by. With more, fewer marks match by
     * chance, but equal stretches shorter than this are never found. */
    FINGERPRINT = THRESHOLD(128, 32),
    BYTE_MARK_BITS = 4,
    BYTES_PER_MARK = 1 << BYTE_MARK_BITS, /* on average, for IN_BYTES */
};

/* The first mark after offset `at`, or the end. In lines, the marks are the line starts. */
static inline size_t next_mark(GapUnit unit, Bytes text, size_t at)
{
    if (unit == IN_LINES)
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
