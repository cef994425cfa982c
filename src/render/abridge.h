/* Leaving out most of the unchanged text in a line that is too long to read. */
#ifndef PINCER_RENDER_ABRIDGE_H
#define PINCER_RENDER_ABRIDGE_H

#include "base/bytes.h"
#include "base/marks.h"

/* Where a stretch of unchanged text stands in its line. */
typedef struct {
    bool after_change, before_change;
} Neighbours;

typedef struct {
    char text[sizeof "[… 18446744073709551615 unchanged bytes …]"];
} OmissionMark;

bool is_overlong(Bytes line);

/* The part of `unchanged` to leave out, which may be empty. */
Span omitted_part(Bytes unchanged, Neighbours neighbours);

OmissionMark omission_mark(size_t bytes);

#endif
