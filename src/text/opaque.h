/* Opaque runs: long stretches of encoded data, such as base64, that nobody reads. */
#ifndef PINCER_TEXT_OPAQUE_H
#define PINCER_TEXT_OPAQUE_H

#include "base/bytes.h"

enum { SHORTEST_OPAQUE = 512 }; /* bytes */

/* The backslash is for the "\n" that breaks base64 inside a JSON string. */
static inline bool is_encoding_byte(char byte)
{
    return is_ascii_letter(byte) || is_digit(byte) || byte == '+' || byte == '/' || byte == '=' ||
           byte == '_' || byte == '-' || byte == '\\';
}

/* A longest run of those bytes. Zero is one that holds nothing. */
typedef struct {
    Span span;
    bool is_opaque;
} EncodedRun;

/* Whether offset `at` lies in a run that is long enough to be opaque, or at its end. `known` starts
 * as zero and keeps the last run, so that many questions about a long one read it only once. */
bool is_in_long_run(Bytes text, size_t at, EncodedRun *known);

/* The first opaque run. If there is none, the span is empty and at the text's end. */
Span first_opaque_run(Bytes text);

#endif
