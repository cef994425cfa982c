/* Shows a pair of lines that are too long to read as one excerpt for each edit. */
#ifndef PINCER_ROWS_EXCERPTS_H
#define PINCER_ROWS_EXCERPTS_H

#include "rows/hunk_finder.h"

/* How many characters of its line lie before an offset. */
typedef struct {
    size_t offset, characters;
} LinePlace;

void line_place_advance(LinePlace *column, Bytes text, size_t offset);

typedef struct {
    const HunkView *hunk;
    const Change *pair; /* of lines, or of the same slice of each */
    ChangeList edits;
    size_t next;
    LinePlace column;   /* where the latest excerpt's first edit is in the new line */
    const Change *edit; /* that edit */
} Excerpts;

/* False unless the pair is to be shown so. */
bool excerpts_start(Excerpts *excerpts, const HunkView *hunk, const Change *pair);

/* For a slice of such a pair, which starts at that column. Its sides always differ, since a skim
 * starts each gap at a byte that does. */
void excerpts_start_slice(Excerpts *excerpts, const HunkView *hunk, Change *slice,
                          LinePlace column);

/* Gives the bytes of the next excerpt. False if there is none. */
bool excerpts_next(Excerpts *excerpts, Span shown[SIDES]);

#endif
