/* Checks the cuts that a skim made in bytes, for the word diff. It has no lines to count there, so
 * it cannot use cut_check.h. */
#ifndef PINCER_WORDS_BYTE_CUTS_H
#define PINCER_WORDS_BYTE_CUTS_H

#include "base/parallel.h"
#include "lines/gap.h"

/* Joins the gaps around each stretch that a shorter script might not keep. */
pincer_status check_byte_cuts(Crew *crew, const Bytes text[SIDES], GapList *gaps);

#endif
