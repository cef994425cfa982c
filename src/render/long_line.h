/* Shows a pair of lines that are too long to read as one excerpt for each edit. */
#ifndef PINCER_RENDER_LONG_LINE_H
#define PINCER_RENDER_LONG_LINE_H

#include "language/json_path.h"
#include "render/layout.h"

/* Set each side's `text`. It serves all the hunks of a comparison in turn. */
typedef struct {
    JsonPath side[SIDES];
} Places;

/* How many characters of its line lie before an offset. */
typedef struct {
    size_t offset, characters;
} LinePlace;

void line_place_advance(LinePlace *column, Bytes text, size_t offset);

typedef struct {
    const HunkView *hunk;
    const Change *pair; /* of lines, or of the same slice of each */
    ChangeList edits;
    size_t first, next; /* the edits of the latest excerpt */
    LinePlace column;   /* in the new line */
} Excerpts;

Places places_of(const Comparison *comparison);

bool has_overlong_pair(const Comparison *comparison);

/* False unless the pair is to be shown so. */
bool excerpts_start(Excerpts *excerpts, const HunkView *hunk, const Change *pair);

/* For a slice of such a pair, which starts at that column. Its sides always differ, since a skim
 * starts each gap at a byte that does. */
void excerpts_start_slice(Excerpts *excerpts, const HunkView *hunk, Change *slice,
                          LinePlace column);

/* Gives the bytes of the next excerpt. False if there is none. */
bool excerpts_next(Excerpts *excerpts, Span shown[SIDES]);

/* Says where that one is, and does not end the line. */
void excerpts_paint_place(Excerpts *excerpts, Places *places, Painter *painter);

#endif
