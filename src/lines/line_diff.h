/* The difference between two texts, by lines. */
#ifndef PINCER_LINES_LINE_DIFF_H
#define PINCER_LINES_LINE_DIFF_H

#include "lines/line_tokens.h"

/* Fills the empty `changes`, which the caller frees whatever the status. */
pincer_status line_diff(const DiffOptions *options, const Bytes text[SIDES], ChangeList *changes);

#endif
