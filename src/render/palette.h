/* The styles that text can have, and the escape sequence for each. */
#ifndef PINCER_RENDER_PALETTE_H
#define PINCER_RENDER_PALETTE_H

#include "language/highlight.h"

typedef enum __attribute__((packed)) {
    STYLE_NONE,
    STYLE_CONTEXT,
    STYLE_META,
    STYLE_FRAGMENT,
    STYLE_FUNCTION,
    STYLE_COMMIT,
    STYLE_NUMBER,  /* of a line; also a rule or a divider */
    STYLE_OLD_BAR, /* of --stat */
    STYLE_NEW_BAR,
    STYLE_OLD, /* these six are for changed text */
    STYLE_NEW,
    STYLE_OLD_MOVED,
    STYLE_NEW_MOVED,
    STYLE_OLD_MOVED_ALTERNATIVE,
    STYLE_NEW_MOVED_ALTERNATIVE,
    STYLE_WHITESPACE,
    STYLE_NOTE,
    STYLE_BAR,    /* at the top and the bottom of the review */
    STYLE_CURSOR, /* the mark beside what the review's keys act on */

    /* Overlays */
    STYLE_OLD_EMPHASIS,
    STYLE_NEW_EMPHASIS,
    STYLE_OLD_MOVED_EMPHASIS,
    STYLE_NEW_MOVED_EMPHASIS,
    STYLE_OLD_INDENT,
    STYLE_NEW_INDENT,
    STYLE_STAND_IN,
    STYLE_FOUND,  /* by the review's search */
    STYLE_CHOSEN, /* in the review: a word, or an entry of its list */

    /* Accents, which only themes have */
    STYLE_OLD_SIGN,
    STYLE_NEW_SIGN,
    STYLE_STRUCK,
    STYLE_UNDERLINED,
    STYLE_MASKED, /* git's look has this one too */
    STYLE_TINT,   /* plus a Tint */
    STYLE_COUNT = STYLE_TINT + TINT_COUNT,
} Style;

/* An escape sequence, or empty. */
typedef struct {
    char code[96];
} Color;

typedef struct {
    Color colors[STYLE_COUNT];
    bool is_themed;     /* changed lines have backgrounds, and headers are drawn, not git's */
    bool tints_context; /* the terminal's background is known, so colours can be chosen for it */
} Palette;

/* Up to three styles, each on top of the one before; the others are STYLE_NONE. It is passed
 * around several times for each line, so it is made to fit in a register. */
typedef struct __attribute__((aligned(4))) {
    Style base, accent, overlay;
} Ink;

static inline Ink ink_of(Style style)
{
    return (Ink){.base = style};
}

static inline Style side_style(Side side)
{
    return side == OLD ? STYLE_OLD : STYLE_NEW;
}

static inline Style sign_style(Side side)
{
    return side == OLD ? STYLE_OLD_SIGN : STYLE_NEW_SIGN;
}

static inline bool is_changed_style(Style style)
{
    return style >= STYLE_OLD && style <= STYLE_NEW_MOVED_ALTERNATIVE;
}

static inline bool is_moved_style(Style style)
{
    return is_changed_style(style) && style >= STYLE_OLD_MOVED;
}

/* For the edited words in text of the style `base`. */
static inline Style emphasis_style(Side side, Style base)
{
    if (is_moved_style(base))
        return side == OLD ? STYLE_OLD_MOVED_EMPHASIS : STYLE_NEW_MOVED_EMPHASIS;
    return side == OLD ? STYLE_OLD_EMPHASIS : STYLE_NEW_EMPHASIS;
}

static inline Style tint_style(Tint tint)
{
    return tint == TINT_NONE ? STYLE_NONE : (Style)(STYLE_TINT + tint);
}

/* Sets a stand-in off from a file that really says "^M", unless it is emphasised already. */
static inline Ink stand_in_ink(Ink ink)
{
    return ink.overlay == STYLE_NONE ? (Ink){.base = ink.base, .overlay = STYLE_STAND_IN} : ink;
}

#endif
