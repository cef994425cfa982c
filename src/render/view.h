/* A view is one function that draws a row. draw_rows() does all the rest: it finds the rows, shares
 * them among threads, and writes what is drawn in order. */
#ifndef PINCER_RENDER_VIEW_H
#define PINCER_RENDER_VIEW_H

#include "language/json_path.h"
#include "render/link.h"
#include "render/painter.h"
#include "render/whitespace.h"
#include "rows/rows.h"

typedef enum { MARKUP_PLAIN, MARKUP_COLOR, MARKUP_PORCELAIN } WordMarkup;

/* How one file is shown, in whichever view. */
typedef struct {
    RowRules rows; /* the view settles their `arrangement` and `in_blocks` */
    Crew *crew;    /* any of whose threads may then call the output's write function */
    WordMarkup markup;
    bool is_excerpt; /* the texts are parts of files, so line numbers would mislead */
    size_t width;    /* in columns */
    WhitespaceRule whitespace;
    bool bare_empty_lines; /* in a patch, an empty line of context gets no space before it */
    const Syntax *syntax;  /* optional: gives the text its tints */
    size_t number_width;   /* zero for no line numbers, in the views that can do without */
    Link link;
} Layout;

/* The index that was last reached in each list of marks. The next line's marks mostly start there,
 * which saves a search. */
typedef struct {
    size_t moved, emphasis, moved_emphasis;
} Bookmarks;

enum { LONGEST_NOTE = 4096 }; /* bytes, most of them for a path */

/* What one thread draws with. */
typedef struct {
    Painter *painter;
    const Layout *layout;
    void *context;     /* the view's */
    size_t blank_tail; /* see added_blank_tail() */
    Bookmarks bookmarks[SIDES];
    JsonPath paths[SIDES];
    char notes[SIDES][LONGEST_NOTE];
    Highlighter highlighters[SIDES];
} Canvas;

void canvas_start(Canvas *canvas, const Layout *layout, const Comparison *comparison);

typedef struct {
    /* Other threads may be drawing other rows, so it keeps nothing from one row to the next. */
    void (*draw)(Canvas *canvas, const Row *row);
    Arrangement arrangement;
    bool is_patch; /* unless `painter->screen`, it copies lines as they are, many to a row */
    void *context; /* optional: state for a view that is drawn with no crew */
} RowView;

/* Of a comparison by lines. The last needs a `number_width`. */
extern const RowView unified_view, context_view, normal_view, side_by_side_view;

/* Of a comparison by words: the new text with the removed and added words marked in it. */
extern const RowView word_view;

/* `painter` is at a line's start. */
pincer_status draw_rows(Painter *painter, const RowView *view, const Layout *layout,
                        const Comparison *comparison);

#endif
