/* What white space between two tokens of code means to its language. */
#ifndef PINCER_LANGUAGE_SPACING_H
#define PINCER_LANGUAGE_SPACING_H

#include "base/bytes.h"
#include "language/syntax.h"

/* Returns what counts of the run `space`: a line break with any indent that makes a block, one
 * space that keeps two tokens apart, or nothing. `in_directive` says that the line before it is a
 * preprocessor's or ends in a line comment, and is set for the line after it. */
Bytes meaning_of_space(Spacing spacing, Bytes text, Span space, bool *in_directive);

#endif
