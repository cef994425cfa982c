/* The differences inside changed lines, found by pairing similar lines first. */
#ifndef PINCER_WORDS_BLOCK_DIFF_H
#define PINCER_WORDS_BLOCK_DIFF_H

#include "lines/gap_jobs.h"
#include "text/diff_options.h"

typedef enum {
    FOR_EMPHASIS,  /* the lines are shown whole, so only what helps the eye matters */
    FOR_WORD_VIEW, /* whole words, of which all that are the same are shown once */
} Purpose;

/* The word effort that suits all of `blocks`, for comparing a few at a time. */
uint32_t effort_for_blocks(const ChangeList *blocks);

/* Fills the empty `found`, which the caller frees whatever the status. `blocks` are changes of
 * whole lines. The changes that are found have byte offsets only, and account for every byte of
 * those. */
pincer_status block_diff(const DiffOptions *options, const Bytes text[SIDES],
                         const ChangeList *blocks, Purpose purpose, Findings *found);

#endif
