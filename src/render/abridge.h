/* Leaving out what nobody would read: most of the unchanged text in a line that is too long, and
 * most of any opaque run. */
#ifndef PINCER_RENDER_ABRIDGE_H
#define PINCER_RENDER_ABRIDGE_H

#include "text/overlong.h"

enum { WORTH_OMITTING = 240 }; /* bytes; nothing is left out of a text that has no more */

/* Where a stretch of unchanged text stands in its line. */
typedef struct {
    bool after_change, before_change;
} Neighbours;

typedef enum {
    OMITS_UNCHANGED,
    OMITS_OPAQUE,
    OMITS_ELSEWHERE, /* the text is shown, or told of, in another row */
} OmissionKind;

/* If it leaves nothing out, its span is empty and at the text's end. */
typedef struct {
    Span span;
    OmissionKind kind;
} Omission;

typedef struct {
    char text[sizeof "[… 18446744073709551615 bytes of encoded data, hash 12345678 …]"];
} OmissionMark;

/* The first part of `text` to leave out. `unchanged` is NULL unless all of the text is unchanged
 * and in an overlong line. */
Omission first_omission(Bytes text, const Neighbours *unchanged);

OmissionMark omission_mark(OmissionKind kind, Bytes omitted);

#endif
