/* Finds out which lines of one change belong together. */
#ifndef PINCER_WORDS_PAIRING_H
#define PINCER_WORDS_PAIRING_H

#include "lines/gap.h"
#include "text/diff_options.h"
#include "words/table.h"

typedef struct {
    const DiffOptions *options;
    const Bytes *text;
    const Table *table; /* optional */
} Pairing;

/* Appends to `groups` the lines of `block` whose words are to be compared, and to `pairs` each old
 * line with the new line that it became. Every pair lies in a group. Sets `is_cut_short` if the
 * budget ran out, so that nothing is known of the lines below the last group. */
pincer_status pair_block(const Pairing *pairing, Gap block, GapList *groups, ChangeList *pairs,
                         bool *is_cut_short);

#endif
