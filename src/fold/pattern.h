/* What some edits of a parcel have in common with their like elsewhere:
 *
 *     - algo->init(a + b)           X->init(Y) → start(Y, X)
 *     + start(a + b, algo)
 *
 * The edits' own tokens are literal, and so is the punctuation beside them. What lies between them
 * is a hole, with any other edits in it. So are words that one edit takes out and another puts
 * back.
 */
#ifndef PINCER_FOLD_PATTERN_H
#define PINCER_FOLD_PATTERN_H

#include "fold/alignment.h"

enum { MOST_HOLES = 12, MOST_TERMS = 96, NO_HOLE = -1 };

/* One literal token, or the tokens that fill a hole. */
typedef struct {
    Span steps;
    int hole;
} Term;

typedef struct {
    const Alignment *alignment;
    EditSet edits;
    Span steps;
    Term terms[MOST_TERMS];
    size_t term_count;
    int hole_count;
    bool has_anchor; /* its old side has a word outside the holes */
} Pattern;

/* A bit for each hole. */
typedef unsigned HoleSet;

/* False if it would have too many terms or holes, or could not be read. */
bool pattern_read(Pattern *pattern, const Alignment *alignment, EditSet edits);

/* With no ranks and no spacing. */
Site site_of_pattern(const Pattern *pattern);

/* The `filled` holes are written as they are here. */
EditText pattern_text(const Pattern *pattern, HoleSet filled);

/* The longest run that the edits remove, if it has a name that they do not bring back. */
Bytes pattern_replaced(const Pattern *pattern);

#endif
