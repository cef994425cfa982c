/* The one test of a cut: could a script that gives up the equal text there be shorter? */
#ifndef PINCER_LINES_CUT_CHECK_H
#define PINCER_LINES_CUT_CHECK_H

#include "lines/passages.h"
#include "text/diff_options.h"

/* Two texts, with some equal stretches cut out. Zero is empty. */
typedef struct {
    GapList gaps;
    Passages passages; /* if they have been sampled */
    bool is_guess;     /* the cuts are not proven, so the diff may not be the shortest */
} Cuts;

/* Joins the gaps around each cut that fails. Unless `may_guess`, only a proof lets any pass. */
pincer_status check_cuts(const DiffOptions *options, const Bytes text[SIDES], bool may_guess,
                         Cuts *cuts);

#endif
