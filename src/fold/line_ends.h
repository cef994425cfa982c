/* Changes at the ends of lines. They may count, but they can be stated exactly. */
#ifndef PINCER_FOLD_LINE_ENDS_H
#define PINCER_FOLD_LINE_ENDS_H

#include "base/bytes.h"

/* These are the keys of a FOLD_SPACING. */
typedef enum {
    SPACING_UNHEEDED = 1, /* any other, which must be checked against the language */
    SPACING_TO_LF,
    SPACING_TO_CRLF,
    SPACING_ENDS_FILE,
    SPACING_TRIMS_LINES,
} SpacingChange;

SpacingChange spacing_change_of(Bytes old, Bytes new);
const char *spacing_change_title(SpacingChange change);

#endif
