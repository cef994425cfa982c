/* Solves a range whose sides turn out to have next to no runs in common. */
#ifndef PINCER_CORE_UNANCHORED_H
#define PINCER_CORE_UNANCHORED_H

#include "core/anchors.h"

/* As anchors_find(). But if the anchors are not worth a script through them, it finds the best one
 * along the diagonal within `max_steps`, and sets `*solved`. */
pincer_status anchor_or_follow_diagonal(Search *search, Range range, uint64_t max_steps,
                                        Anchoring *anchoring, bool *solved);

#endif
