/* What the views share: their settings, and the walk over a comparison's hunks. */
#ifndef PINCER_RENDER_LAYOUT_H
#define PINCER_RENDER_LAYOUT_H

#include "compare/comparison.h"
#include "language/heading.h"
#include "render/link.h"
#include "render/painter.h"
#include "render/whitespace.h"
#include "text/hunks.h"

typedef enum { MARKUP_PLAIN, MARKUP_COLOR, MARKUP_PORCELAIN } WordMarkup;

typedef struct {
    const Vector *vector;
    Crew *crew; /* any of whose threads may then call the output's write function */
    HunkSpacing spacing;
    const HeadingRules *headings;
    WordMarkup markup;
    bool is_excerpt;           /* the texts are parts of files, so line numbers would mislead */
    size_t width;              /* in columns */
    size_t lines_above[SIDES]; /* if the texts start further down in their files... */
    Bytes heading_above;       /* ...and the heading there, if any */
    const Span
        *windows; /* optional: whole lines of the new text, in order. Context stays in them. */
    size_t window_count;
    WhitespaceRule whitespace;
    bool whole_lines;      /* long ones are not abridged */
    bool bare_empty_lines; /* in a patch, an empty line of context gets no space before it */
    bool has_remarks;      /* on text that is not UTF-8, and on aids to reading that are lacking */
    unsigned remarks_due;  /* Remarks that the comparison cannot know of */
    const Syntax *syntax;  /* optional: gives the text its tints */
    size_t number_width;   /* zero for no line numbers, in the views that can do without */
    size_t shortest_fold;  /* lines of a block that moved unchanged; zero folds none */
    Link link;
} Layout;

/* Flags for what a hunk's header tells the reader. */
typedef enum {
    REMARK_NO_WORD_VIEW = 1,
    REMARK_UNMARKED_WORDS = 2,
    REMARK_MISSED_MOVES = 4,
    REMARK_NOT_UTF8 = 8,
} Remark;

/* A hunk with its context. */
typedef struct {
    const Layout *layout;
    const Comparison *comparison;
    size_t blank_tail;     /* see added_blank_tail() */
    const Change *changes; /* [0, change_count); in a word hunk, some may reach outside it */
    size_t change_count;
    Extent lines[SIDES];
    Bytes heading;
    const char *layout_note;   /* if only its layout differs: all there is to show of it */
    unsigned remarks;          /* for its header */
    Highlighter *highlighters; /* one for each side */
} HunkView;

typedef struct {
    const Layout *layout;
    const Comparison *comparison;
    HeadingFinder headings;
    size_t blank_tail;
    Hunk hunk;                 /* the latest, by lines */
    size_t window, window_end; /* the present one, and the first change beyond it */
    unsigned remarks_made;
} HunkWalk;

/* Call hunk_walk_free() whatever the status. */
pincer_status hunk_walk_start(HunkWalk *walk, const Layout *layout, const Comparison *comparison);
void hunk_walk_free(HunkWalk *walk);

/* The next hunk of a comparison by lines, without highlighters. At the end it has no changes. */
pincer_status hunk_walk_next(HunkWalk *walk, HunkView *view);

typedef void HunkPrinter(void *context, const HunkView *hunk);

/* Calls `print` for each hunk in order, and stops early if `out` fails. */
pincer_status layout_hunks(const Layout *layout, const Comparison *comparison, const Output *out,
                           HunkPrinter *print, void *context);

/* Sets `remarks`. Those about the whole file are made once: `made` starts as zero, and serves all
 * of its hunks. */
void hunk_choose_remarks(HunkView *hunk, unsigned *made);

/* REMARK_UNMARKED_WORDS if that is due for the hunk's emphasis as it now stands, or else zero. */
unsigned remark_on_emphasis(const HunkView *hunk);

/* Each has a space before it. */
void paint_remarks(Painter *painter, unsigned remarks);

/* The "@@ -1,2 +1,3 @@ heading" line. */
void render_hunk_header(Painter *painter, const HunkView *hunk);

/* The end of such a line: the heading, if any, and the newline. */
void render_heading(Painter *painter, const HunkView *hunk);

#endif
