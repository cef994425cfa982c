/* Gives up those of a skim's stretches that a shorter script might not keep. */
#ifndef PINCER_LINES_SAFE_GAPS_H
#define PINCER_LINES_SAFE_GAPS_H

#include "lines/gap_search.h"

/* Joins the gaps around each such stretch. */
pincer_status give_up_unsafe_stretches(const DiffOptions *options, const Bytes text[SIDES],
                                       GapUnit unit, GapList *gaps);

/* The same for gaps in lines, which it then searches, appending to `changes`. If `declined` is
 * given, it sets that rather than search a lot of text that the skim found equal. */
pincer_status search_safe_gaps(const DiffOptions *options, const TokenKind *kind,
                               const Bytes text[SIDES], GapList *gaps, ChangeList *changes,
                               bool *declined);

/* Appends `first`, the changes that were found in `gaps`, to `changes`. But where `joined` has one
 * gap for several of those, it searches that afresh. Only such gaps are left in `joined`. */
pincer_status search_again(const DiffOptions *options, const TokenKind *kind,
                           const Bytes text[SIDES], const GapList *gaps, GapList *joined,
                           const ChangeList *first, ChangeList *changes);

#endif
