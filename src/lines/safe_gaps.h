/* Gives up those of a skim's stretches that a shorter script might not keep. */
#ifndef PINCER_LINES_SAFE_GAPS_H
#define PINCER_LINES_SAFE_GAPS_H

#include "lines/gap_search.h"

/* Joins the gaps around each such stretch. */
pincer_status give_up_unsafe_stretches(const DiffOptions *options, const Bytes text[SIDES],
                                       GapUnit unit, GapList *gaps);

/* The same for gaps in lines, which it then searches, appending to `changes`. */
pincer_status search_safe_gaps(const DiffOptions *options, const TokenKind *kind,
                               const Bytes text[SIDES], GapList *gaps, ChangeList *changes);

#endif
