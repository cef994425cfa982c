/* Skips over the long equal stretches of two texts by comparing raw bytes. Nothing is hashed or
 * stored for those stretches, so time and memory beyond one pass go only to what differs. */
#ifndef PINCER_LINES_SKIM_H
#define PINCER_LINES_SKIM_H

#include "lines/skim_marks.h"
#include "text/change.h"
#include "text/diff_options.h"

typedef enum {
    SKIM_ENDS,       /* only the common start and end: at most one gap, and no guess made */
    SKIM_THROUGHOUT, /* also the stretches between edits, where the input is big enough to gain */
} SkimReach;

/* Lists the gaps between equal stretches of the bytes that `within` spans, in the empty `gaps`.
 * Those stretches are guesses, which the caller must check. */
pincer_status skim(const DiffOptions *options, const Bytes text[SIDES], const Gap *within,
                   GapUnit unit, SkimReach reach, GapList *gaps);

/* Skims lines throughout, but gives up on a text with many long gaps, where a skim is slow and
 * often goes astray. Then it leaves `gaps` empty. */
pincer_status skim_few_edits(const DiffOptions *options, const Bytes text[SIDES], const Gap *middle,
                             GapList *gaps);

#endif
