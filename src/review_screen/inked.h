/* Users' text with its inks, on its way to being wrapped or cut to a width. */
#ifndef PINCER_REVIEW_SCREEN_INKED_H
#define PINCER_REVIEW_SCREEN_INKED_H

#include "render/cell.h"
#include "review/review.h"

/* Zero is empty. */
typedef struct {
    char *text;
    size_t size, capacity;
    struct InkRun {
        size_t end;
        Ink ink;
    } * runs;
    size_t run_count, run_capacity;
    Segment *segments;                /* made by inked_pour() */
    size_t first_found, first_chosen; /* offsets, plus one; zero for none */
} Inked;

void inked_add(Inked *inked, Ink ink, Bytes text);

/* Any of the segment's text that lies in the memory of `chosen` is set off as such. */
void inked_add_segment(Inked *inked, Segment segment, Bytes chosen);

/* Another program's line, with the nearest of our styles for each of its colours. */
void inked_add_foreign(Inked *inked, Bytes line);

/* A cell from which to write it row by row, with the matches of the search set off. */
Cell inked_pour(Inked *inked, const Search *search, size_t tab_width);

/* Whether that cell has written the byte that `first_found` or `first_chosen` stands for. */
bool inked_has_poured(const Inked *inked, const Cell *cell, size_t first);

void inked_free(Inked *inked);

typedef enum { CUT_END, CUT_START, CUT_MIDDLE } Cutting;

/* Writes as much as fits in `room` columns, with "…" for the rest, and returns how many it took. */
size_t paint_clipped(Painter *painter, Ink ink, Bytes text, size_t room, Cutting cutting);

/* How many columns it would take if it had room. */
size_t clipped_width(Bytes text);

#endif
