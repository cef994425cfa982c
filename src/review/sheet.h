/* One item of a review, laid out as pages of strips. Page 0 has a file's title, or all of a text.
 * The others are cut and read when they are asked for, and only the latest few stay read. */
#ifndef PINCER_REVIEW_SHEET_H
#define PINCER_REVIEW_SHEET_H

#include "language/heading.h"
#include "review/page.h"
#include "screen/session.h"
#include "shelf/shelf.h"

/* How a file is to be laid out. */
typedef struct {
    const Session *session;
    Reading *reading;
    const FileMoves *moves;
    const FileFolds *folds; /* optional, and needed only while the sheet is made */
    const Viewed *viewed;   /* NULL to fold nothing */
    size_t context;
    bool in_columns, folds_moves;
} SheetRules;

typedef struct {
    Comparison comparison; /* borrows the reading's, the moves, and any `folded` */
    ChangeList folded;
    DiffOptions options;
    Layout layout;
    Rows rows;
} SheetPart;

typedef struct {
    SheetRules rules; /* its `reading` is NULL if the sheet has only page 0 */
    SheetPart *parts;
    size_t part_count, open_parts;
    bool is_cut; /* to its end */
    bool in_columns;
    size_t number_width;
    Page **pages;
    size_t page_count, capacity;
    size_t read_pages[8], clock;
    Canvas *canvas;
    size_t canvas_part;
    HeadingFinder headings; /* for sheet_heading() */
    size_t headings_at;
} Sheet;

/* Page 0 is empty, for the caller to fill. `rules` is NULL if there are to be no others. */
Sheet *sheet_new(const SheetRules *rules);
void sheet_free(Sheet *sheet);

/* NULL if there is no such page. Its strips last until several other pages have been asked for. */
Page *sheet_page(Sheet *sheet, size_t index);

/* This cuts all that is left. */
size_t sheet_last_page(Sheet *sheet);

/* Cuts one more page. False if there was none left. */
bool sheet_cut(Sheet *sheet);

/* The last page that starts above that line of that part, or else the first of the part. */
size_t sheet_page_above(Sheet *sheet, size_t part, Side side, size_t line);

/* Ready for drawing the rows of that page. */
Canvas *sheet_canvas(Sheet *sheet, const Page *page);

/* The function or section that holds the strip; or nothing. */
Bytes sheet_heading(Sheet *sheet, const Page *page, const Strip *strip);

#endif
