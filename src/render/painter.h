/* Writes text in styles: in colour if there is a palette, and harmlessly if it is for a screen. */
#ifndef PINCER_RENDER_PAINTER_H
#define PINCER_RENDER_PAINTER_H

#include "render/output.h"
#include "render/palette.h"
#include "render/visible.h"

typedef void TextWriter(Output *out, Bytes text, SpaceRule spaces);

typedef struct {
    Output *out;
    const Palette *palette; /* NULL for no colour */
    bool screen;            /* a person will read this, so text is not kept byte for byte */
    TextWriter *write_text; /* optional: writes users' text, for another medium than a terminal */
    size_t tab_width;       /* zero leaves tabs to the terminal */
    size_t width;           /* of the screen; needed only with a theme */
    bool fills_with_spaces; /* what reads the output may not know how to erase a line */
    Ink ink;
    size_t column;     /* of the cursor; it is kept only with a theme or a tab width */
    size_t tab_origin; /* the column that tab stops count from */
} Painter;

static inline bool is_themed(const Painter *painter)
{
    return painter->palette && painter->palette->is_themed;
}

/* The columns from the cursor to column `end`; zero if it is past that. */
static inline size_t room_up_to(const Painter *painter, size_t end)
{
    return end - MIN(end, painter->column);
}

/* For a remark in a hunk's header. */
static inline Style header_note_style(const Painter *painter)
{
    return is_themed(painter) ? STYLE_FRAGMENT : STYLE_NOTE;
}

static inline SpaceRule space_rule_of(Ink ink)
{
    bool unchanged =
        ink.base == STYLE_NONE || ink.base == STYLE_CONTEXT || ink.base == STYLE_FUNCTION;
    return unchanged ? KEEP_ODD_SPACES : SHOW_ODD_SPACES;
}

/* Sets the ink for whatever is written to the output next. */
void paint_ink(Painter *painter, Ink ink);

/* Writes users' text, which holds no line end. */
void paint_text(Painter *painter, Ink ink, Bytes text);

/* The same, but quicker for ASCII, if so many from their start on may be read. */
void paint_text_within(Painter *painter, Ink ink, Bytes text, size_t readable);

/* Writes users' text that may hold line ends. */
void paint_lines(Painter *painter, Style style, Bytes text);

/* These write pincer's own text. */
void paint_bytes(Painter *painter, Ink ink, Bytes text);
void paint_string(Painter *painter, Style style, const char *string);
void paint_spaces(Painter *painter, Ink ink, size_t count);

/* Fills a screen's row up to column `width`, and starts the next. */
void paint_row_end(Painter *painter, Style fill, size_t width);

/* So do these, in the present ink. */
void paint_more(Painter *painter, const char *string);
void paint_number(Painter *painter, size_t number);

/* Takes a theme's background for `style`, if it has one, to the edge of the screen. */
void paint_fill(Painter *painter, Style style);

/* Colour never runs over a line end, so that a pager can start at any line. A theme's band behind
 * a hunk's header is first taken to the edge. */
void paint_newline(Painter *painter);

/* It has no effect on a terminal. Before a line, it tells our pager that our driver has drawn it.
 */
#define ALREADY_DRAWN "\033[0;0m"

#endif
