/* The difference between two texts, by words. */
#ifndef PINCER_WORDS_WORD_DIFF_H
#define PINCER_WORDS_WORD_DIFF_H

#include "text/change.h"
#include "text/diff_options.h"

/* Fills the empty `changes`, which the caller frees whatever the status. The bytes between them
 * are the same on both sides. */
pincer_status word_diff(const DiffOptions *options, const Bytes text[SIDES], ChangeList *changes);

/* The same inside each of `blocks` that has text on both sides, with byte offsets only. */
pincer_status word_diff_within(const DiffOptions *options, const Bytes text[SIDES],
                               const ChangeList *blocks, ChangeList *changes);

/* For a TokenKind whose tokens are words. */
static inline size_t estimate_words(Extent extent)
{
    enum { BYTES_PER_WORD = 4 };
    return extent_size(extent) / BYTES_PER_WORD;
}

#endif
