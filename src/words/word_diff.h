/* The difference between two texts, by words. */
#ifndef PINCER_WORDS_WORD_DIFF_H
#define PINCER_WORDS_WORD_DIFF_H

#include "lines/gap_search.h"

extern const TokenKind word_tokens;

/* Fills the empty `changes`, which the caller frees whatever the status. The bytes between them
 * are the same on both sides. */
pincer_status word_diff(const DiffOptions *asked, const Bytes text[SIDES], ChangeList *changes);

/* The same inside each of `blocks` that has text on both sides, with byte offsets only. What is
 * beyond the budget becomes a CHANGE_UNSEARCHED. */
pincer_status word_diff_within(const DiffOptions *options, const Bytes text[SIDES],
                               const ChangeList *blocks, ChangeList *changes);

/* Gives changes that account for all differences, and have byte offsets only, their lines. */
void number_word_changes(const Vector *vector, const Bytes text[SIDES], ChangeList *changes);

/* For a TokenKind whose tokens are words. */
static inline size_t estimate_words(Extent extent)
{
    enum { BYTES_PER_WORD = 4 };
    return extent_size(extent) / BYTES_PER_WORD;
}

/* Finds the pieces of a region that differ, each with a margin of equal text and clear of the next.
 */
pincer_status skim_huge_lines(const DiffOptions *options, const Bytes text[SIDES],
                              const Gap *region, GapList *pieces);

#endif
