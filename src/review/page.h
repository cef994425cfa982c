/* The strips of one portion of a file. This is where viewed changes fold, and lines of prose join.
 */
#ifndef PINCER_REVIEW_PAGE_H
#define PINCER_REVIEW_PAGE_H

#include "render/view.h"
#include "review/strip.h"
#include "review/viewed.h"
#include "shelf/reading.h"

/* What the rows of one hunk refer to. */
typedef struct {
    HunkView view;            /* It comes first, so a row's hunk leads here. */
    ScanPlace scanned[SIDES]; /* up to the hunk's first line on this page */
} PageHunk;

/* Zero is empty. */
typedef struct {
    size_t part;
    Portion portion;
    bool is_read; /* if not, the rest is empty */
    Strip *strips;
    size_t count, capacity;
    PageHunk *hunks;
    Emphasis emphasis;
    size_t last_used;
} Page;

typedef struct {
    const Reading *reading;
    const Viewed *viewed; /* NULL to fold nothing */
    Rows *rows;
    Canvas *canvas;
} PageSource;

void page_read(Page *page, const PageSource *source);

/* Frees the strips, but not the portion. */
void page_forget(Page *page);

/* Takes over `text`. */
Strip *page_add(Page *page, StripKind kind, Content text);

/* Whether there are some, and all have been viewed. */
bool are_viewed(const Viewed *viewed, const Summary *summary, Hunk changes);

#endif
