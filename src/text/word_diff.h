/* The difference between two texts, by words. */
#ifndef PINCER_TEXT_WORD_DIFF_H
#define PINCER_TEXT_WORD_DIFF_H

#include "core/change.h"
#include "text/diff_options.h"

/* Fills the empty `changes`, which the caller frees whatever the status. The bytes between them
 * are the same on both sides. An extent's `first` is the line that it starts on, and its `count`
 * the newlines in it. */
pincer_status word_diff(const DiffOptions *options, const Bytes text[SIDES], ChangeList *changes);

/* The same inside each of `blocks` that has text on both sides, with byte offsets only. */
pincer_status word_diff_within(const DiffOptions *options, const Bytes text[SIDES],
                               const ChangeList *blocks, ChangeList *changes);

#endif
