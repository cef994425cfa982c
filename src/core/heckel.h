/* Heckel's linear pass: pair the tokens that are unique on both sides, then grow each pair. */
#ifndef PINCER_CORE_HECKEL_H
#define PINCER_CORE_HECKEL_H

#include "core/chain.h"

/* As search_pairs(). */
void heckel_pair(Search *search, Range range, Index *partners);

/* Its two steps, which flag the tokens that they pair. */
void heckel_pair_unique(Search *search, Range range, Index *partners);
void heckel_pair_neighbours(Range range, Index *partners);

/* The script that keeps the longest chain of those pairs. */
pincer_status heckel_solve(Search *search, Range range);

#endif
