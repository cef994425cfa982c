/* Myers' O(ND) search, grown from both ends at once, in linear space. */
#ifndef PINCER_CORE_MYERS_H
#define PINCER_CORE_MYERS_H

#include "core/method.h"

/* A shortest script for a range whose distance is known to be at most `distance`. */
pincer_status myers_solve(Search *search, Range range, Index distance);

/* Finds a shortest script, or declines if the two ends will not meet within `max_steps`. */
pincer_status myers_try(Search *search, Range range, uint64_t max_steps, bool *solved);

/* Takes at most `limit` edit steps. What the two ends leave between them is one replacement. */
pincer_status myers_limited(Search *search, Range range, Index limit);

/* Under the budget: when a share runs out, keeps both ends and goes on with the middle. */
pincer_status myers_budgeted(Search *search, Range range);

/* Works inward from both ends in short rounds, for as long as it needs fewer edits for each token
 * than a rival script does. What is left then is one replacement. */
pincer_status myers_while_ahead(Search *search, Range range, Index rival_edits);

#endif
