/* Turns a script over words into changes over bytes, so that every byte is accounted for:
 * the spacing around changed words, and spacing that changed by itself. */
#ifndef PINCER_WORDS_SPACING_H
#define PINCER_WORDS_SPACING_H

#include "lines/gap_search.h"

/* Appends changes with byte offsets only. The bytes between them are the same on both sides. */
pincer_status spacing_report(const SolvedGap *solved, ChangeList *changes);

/* The same for a gap whose sides differ only in what each run of white space consists of. */
pincer_status spacing_report_rewrapped(const SolvedGap *solved, ChangeList *changes);

#endif
