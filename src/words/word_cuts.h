/* Cuts a big region into pieces whose words can be searched apart, in cache and in parallel.
 * Rewrapped text has no equal lines to cut at, so this skims it with its white space evened out. */
#ifndef PINCER_WORDS_WORD_CUTS_H
#define PINCER_WORDS_WORD_CUTS_H

#include "lines/gap.h"
#include "text/diff_options.h"

/* Appends pieces that together are `region`. */
pincer_status cut_into_pieces(const DiffOptions *options, const Bytes text[SIDES], Gap region,
                              GapList *pieces);

#endif
