/* Counts what a shorter script could gain in each gap, without a search. */
#ifndef PINCER_LINES_STAKES_H
#define PINCER_LINES_STAKES_H

#include "lines/gap.h"
#include "text/diff_options.h"

/* Bounds on the number of changed lines. Where they meet, the cuts are proven right. */
typedef struct {
    size_t least;  /* in any script */
    size_t enough; /* in a script that keeps all the text between the gaps */
} ChangeBounds;

/* Sets `enough_changes` in each gap, and `gap` in its entry of `stakes` to the lines at stake. */
pincer_status count_stakes(const DiffOptions *options, const Bytes text[SIDES], GapList *gaps,
                           Stake *stakes, ChangeBounds *bounds);

#endif
