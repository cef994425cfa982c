/* The little that pincer knows of prose markup: where a line break is more than wrapping. */
#ifndef PINCER_TEXT_MARKUP_H
#define PINCER_TEXT_MARKUP_H

#include "core/change.h"
#include "text/bytes.h"

/* Whether `text`, after any indent, starts a list item, a heading, a quote, a table row or a fence.
 */
bool starts_a_block(Bytes text);

/* Whether the line break between text[..before) and text[after..) has a meaning. */
bool is_hard_break(Bytes text, size_t before, size_t after);

/* Turns the CHANGE_WRAPs that lie in a fenced code block of the old text into edits. */
void unwrap_fenced_code(Bytes old, ChangeList *changes);

#endif
