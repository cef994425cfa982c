/* The difference between two texts, by lines. */
#ifndef PINCER_TEXT_LINE_DIFF_H
#define PINCER_TEXT_LINE_DIFF_H

#include "text/gaps.h"

extern const TokenKind line_tokens;

/* Fills the empty `changes`, which the caller frees whatever the status. */
pincer_status line_diff(const DiffOptions *options, const Bytes text[SIDES], ChangeList *changes);

/* All of both texts, as one change with no lines counted. */
static inline Change whole_texts(const Bytes text[SIDES])
{
    return (Change){.side = {{.end = text[OLD].size}, {.end = text[NEW].size}}};
}

#endif
