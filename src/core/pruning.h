/* Narrows the corridor of an exact search by counting tokens. */
#ifndef PINCER_CORE_PRUNING_H
#define PINCER_CORE_PRUNING_H

#include "core/bitlcs.h"

/* A shortest script, by the bit-parallel table, if `distance` edits are known to be enough. */
pincer_status bitlcs_solve_pruned(Search *search, Range range, Index distance);

#endif
