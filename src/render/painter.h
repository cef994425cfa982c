/* Writes text in styles: in colour if there is a palette, and harmlessly if it is for a screen. */
#ifndef PINCER_RENDER_PAINTER_H
#define PINCER_RENDER_PAINTER_H

#include "render/output.h"
#include "render/visible.h"

typedef enum {
    STYLE_NONE,
    STYLE_CONTEXT,
    STYLE_META,
    STYLE_FRAGMENT,
    STYLE_FUNCTION,
    STYLE_COMMIT,
    STYLE_OLD,
    STYLE_NEW,
    STYLE_OLD_MOVED,
    STYLE_NEW_MOVED,
    STYLE_OLD_MOVED_ALTERNATIVE,
    STYLE_NEW_MOVED_ALTERNATIVE,
    STYLE_OLD_EMPHASIS, /* these two go on top of a line's style */
    STYLE_NEW_EMPHASIS,
    STYLE_WHITESPACE,
    STYLE_NOTE,
    STYLE_COUNT,
} Style;

/* An escape sequence, or empty. */
typedef struct {
    char code[96];
} Color;

typedef struct {
    Color colors[STYLE_COUNT];
} Palette;

/* A style with another on top of it, or STYLE_NONE. */
typedef struct {
    Style base, overlay;
} Ink;

typedef struct {
    Output *out;
    const Palette *palette; /* NULL for no colour */
    bool screen;            /* a person will read this, so text is not kept byte for byte */
    Ink ink;
} Painter;

static inline Ink ink_of(Style style)
{
    return (Ink){style, STYLE_NONE};
}

static inline Style side_style(Side side)
{
    return side == OLD ? STYLE_OLD : STYLE_NEW;
}

static inline Style emphasis_style(Side side)
{
    return side == OLD ? STYLE_OLD_EMPHASIS : STYLE_NEW_EMPHASIS;
}

/* Sets a stand-in off from a file that really says "^M", unless it is emphasised already. */
static inline Ink stand_in_ink(Ink ink)
{
    return ink.overlay == STYLE_NONE ? (Ink){ink.base, STYLE_NOTE} : ink;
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

/* Writes users' text that may hold line ends. */
void paint_lines(Painter *painter, Style style, Bytes text);

/* Writes pincer's own text. */
void paint_string(Painter *painter, Style style, const char *string);

/* Colour never runs over a line end, so that a pager can start at any line. */
void paint_newline(Painter *painter);

#endif
