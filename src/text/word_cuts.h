/* Cuts a big region into pieces whose words can be searched apart, in cache and in parallel.
 * Rewrapped text has no equal lines to cut at, so this skims it with its white space evened out. */
#ifndef PINCER_TEXT_WORD_CUTS_H
#define PINCER_TEXT_WORD_CUTS_H

#include "core/change.h"
#include "text/diff_options.h"

/* Appends pieces that together are `region`. A piece of kind CHANGE_WRAP needs no search: it has
 * the same words on both sides, and can differ only in the white space between them. */
pincer_status cut_into_pieces(const DiffOptions *options, const Bytes text[SIDES], Change region,
                              ChangeList *pieces);

#endif
