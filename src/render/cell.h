/* Pours one line into a column of a given width, a row at a time. */
#ifndef PINCER_RENDER_CELL_H
#define PINCER_RENDER_CELL_H

#include "render/segments.h"

typedef struct {
    Segments segments;
    const Segment *listed; /* these come before `segments` */
    size_t listed_count;
    Segment segment;                    /* what is left of the present one */
    char literal[sizeof(OmissionMark)]; /* a stand-in or mark that is being poured out, or empty */
    size_t literal_at;
    Ink literal_ink;
    size_t column; /* in the line, for tab stops */
    size_t tab_width;
    bool done;
} Cell;

enum { USUAL_TAB = 8, WIDEST_TAB = 32 };

/* A tab cannot be left to the terminal here, so a `tab_width` of zero means the usual one. */
static inline Cell cell_of(Segments segments, size_t tab_width)
{
    return (Cell){.segments = segments,
                  .segment = {.text = {"", 0}},
                  .tab_width = tab_width > 0 ? tab_width : USUAL_TAB};
}

/* For a line that has been cut into segments already. */
static inline Cell cell_of_list(const Segment *segments, size_t count, size_t tab_width)
{
    Cell cell = cell_of((Segments){0}, tab_width);
    cell.listed = segments;
    cell.listed_count = count;
    return cell;
}

/* Writes the next row, breaking after a space if it can, and returns the columns that it took.
 * `width` is at least 2. Sets `done` with the last row. */
size_t cell_write_row(Cell *cell, Painter *painter, size_t width);

#endif
