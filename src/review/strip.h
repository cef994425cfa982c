/* One thing that the cursor can stand on. It takes one line of the screen, or more if it wraps. */
#ifndef PINCER_REVIEW_STRIP_H
#define PINCER_REVIEW_STRIP_H

#include "os/content.h"
#include "rows/row.h"

typedef enum {
    STRIP_BLANK,
    STRIP_TITLE,
    STRIP_TEXT,    /* a line of a commit's message or of other text, with its own colours */
    STRIP_NOTE,    /* pincer's words about the file */
    STRIP_FOLDED,  /* counts the changes of the file that the summary tells of */
    STRIP_TROUBLE, /* why it cannot be shown */
    STRIP_PENDING, /* stands for what has not been read yet */
    STRIP_END,     /* of the whole review */
    STRIP_GAP,     /* stands for the unchanged lines above a hunk, and has its heading */
    STRIP_ROWS,
    STRIP_VIEWED, /* stands for changes that have been viewed */
} StripKind;

/* A strip as it was last drawn. */
typedef struct {
    Content lines;
    size_t height;
    size_t found_line;  /* the first that has a match of the search, or else 0 */
    size_t chosen_line; /* the same for the chosen word */
    unsigned look;      /* the review's at that time; zero if it has not been drawn */
} Picture;

typedef struct {
    StripKind kind;
    Hunk changes;       /* the numbers of those that it shows; empty for context */
    size_t stop[SIDES]; /* how many lines of each text lie above its end */
    Row *rows;          /* one, or all those of a paragraph; a gap has its heading's */
    size_t row_count;
    Content text; /* of a strip that has no rows */
    Picture picture;
} Strip;

static inline bool is_none(Hunk changes)
{
    return changes.first == changes.end;
}

static inline bool share_any(Hunk a, Hunk b)
{
    return MAX(a.first, b.first) < MIN(a.end, b.end);
}

/* From the first of either to the last. */
static inline Hunk spanning(Hunk a, Hunk b)
{
    return is_none(a) ? b : is_none(b) ? a : (Hunk){MIN(a.first, b.first), MAX(a.end, b.end)};
}

#endif
