/* Wu, Manber and Myers' O(NP) search, in linear space. P counts the shorter side's changed
 * tokens, so it is quick when that side is mostly a subsequence of the other. */
#ifndef PINCER_CORE_WU_H
#define PINCER_CORE_WU_H

#include "core/method.h"

/* Finds a shortest script, or declines if it has not reached the end after `max_steps`. */
pincer_status wu_try(Search *search, Range range, uint64_t max_steps, bool *solved);

/* Under the budget: when a share runs out, keeps the path so far and starts again from there. */
pincer_status wu_budgeted(Search *search, Range range);

#endif
