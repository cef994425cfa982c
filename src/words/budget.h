/* How much of a file is compared by words when that is only an aid to reading. Each part of the
 * file gets a share by its size, so the result is the same in whatever order the parts are done. */
#ifndef PINCER_WORDS_BUDGET_H
#define PINCER_WORDS_BUDGET_H

#include "lines/gap.h"
#include "text/diff_options.h"

/* The size of the changes that have text on both sides: a value for `budgeted_bytes`. */
size_t replaced_bytes(const ChangeList *changes);

/* What comparing a group of lines takes from a block's allowance. */
size_t cost_of_pairing(const Gap *group);
size_t pairing_allowance(const DiffOptions *options, const Gap *block);

/* The size of the biggest search that is affordable among `pieces`, which were cut from so many
 * `bytes` of the budgeted text. */
size_t biggest_affordable(const DiffOptions *options, size_t bytes, const GapList *pieces);

/* The bytes that a search of the piece would go through. */
static inline size_t searched_bytes(const Gap *piece)
{
    return piece->is_rewrapped ? 0 : gap_bytes(piece);
}

/* PINCER_TOO_LARGE if a word diff is optional and would have to search too many `bytes`. */
pincer_status afford_word_diff(const DiffOptions *options, size_t bytes);

#endif
