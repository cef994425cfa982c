/* Finds the white space that git's rules call an error, so that it can be painted. */
#ifndef PINCER_RENDER_WHITESPACE_H
#define PINCER_RENDER_WHITESPACE_H

#include "base/bytes.h"

/* Bits. */
typedef enum {
    SPACE_AT_LINE_END = 1 << 0,
    BLANK_LINES_AT_END = 1 << 1, /* of the file */
    SPACE_BEFORE_TAB = 1 << 2,   /* in the indent */
    INDENT_WITH_SPACES = 1 << 3, /* as many as a tab is wide */
    INDENT_WITH_TABS = 1 << 4,
} WhitespaceError;

typedef enum { IN_OLD_LINES = 1 << 0, IN_NEW_LINES = 1 << 1, IN_CONTEXT = 1 << 2 } LineKinds;

/* Zero finds none. */
typedef struct {
    unsigned errors;
    size_t tab_width;
    unsigned lines; /* the kinds in which they are shown */
} WhitespaceRule;

/* The first error in `line`, which has no line end, from offset `from` on. That is 0, or the end of
 * the last error. If there is none, the span is empty and at the line's end. */
Span next_whitespace_error(const WhitespaceRule *rule, Bytes line, size_t from);

/* Where the blank lines at the end of the new text start, if there are more than in the old and
 * the rule objects; otherwise its size. */
size_t added_blank_tail(const WhitespaceRule *rule, const Bytes text[SIDES]);

#endif
