/* Narrows the corridor of an exact search by counting tokens. */
#ifndef PINCER_CORE_PRUNING_H
#define PINCER_CORE_PRUNING_H

#include "core/bitlcs.h"

/* Sets `band` to a corridor that holds every script of at most `distance` edits. It may point to
 * `*tiles`, which the caller frees whatever the status. */
pincer_status corridor_prune(Search *search, Range range, Index distance, Corridor *band,
                             Interval **tiles);

#endif
