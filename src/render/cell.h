/* Pours one line into a column of a given width, a row at a time. */
#ifndef PINCER_RENDER_CELL_H
#define PINCER_RENDER_CELL_H

#include "render/segments.h"

typedef struct {
    Segments segments;
    Segment segment;  /* what is left of the present one */
    char literal[64]; /* a stand-in or mark that is being poured out, or empty */
    size_t literal_at;
    Ink literal_ink;
    size_t column; /* in the line, for tab stops */
    bool done;
} Cell;

static inline Cell cell_of(Segments segments)
{
    return (Cell){.segments = segments, .segment = {.text = {"", 0}}};
}

/* Writes the next row, breaking after a space if it can, and returns the columns that it took.
 * `width` is at least 2. Sets `done` with the last row. */
size_t cell_write_row(Cell *cell, Painter *painter, size_t width);

/* How many columns of a terminal `text` takes, if it needs no stand-ins. */
size_t display_width(Bytes text);

#endif
