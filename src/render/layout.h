/* What the views share: their settings, and the walk over a comparison's hunks. */
#ifndef PINCER_RENDER_LAYOUT_H
#define PINCER_RENDER_LAYOUT_H

#include "compare/comparison.h"
#include "language/heading.h"
#include "render/painter.h"
#include "render/whitespace.h"
#include "text/hunks.h"

typedef enum { MARKUP_PLAIN, MARKUP_COLOR, MARKUP_PORCELAIN } WordMarkup;

typedef struct {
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
} Layout;

/* A hunk with its context. */
typedef struct {
    const Layout *layout;
    const Comparison *comparison;
    size_t blank_tail;     /* see added_blank_tail() */
    const Change *changes; /* [0, change_count); in a word hunk, some may reach outside it */
    size_t change_count;
    Extent lines[SIDES];
    Bytes heading;
    bool only_wrapping; /* it stands for lines that were rewrapped, and has no text to show */
} HunkView;

typedef void HunkPrinter(void *context, const HunkView *hunk);

/* Calls `print` for each hunk in order, and stops early if `out` fails. */
pincer_status layout_hunks(const Layout *layout, const Comparison *comparison, const Output *out,
                           HunkPrinter *print, void *context);

/* The "@@ -1,2 +1,3 @@ heading" line. */
void render_hunk_header(Painter *painter, const HunkView *hunk);

/* The end of such a line: the heading, if any, and the newline. */
void render_heading(Painter *painter, const HunkView *hunk);

#endif
