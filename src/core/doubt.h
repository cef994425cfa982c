/* Decides which common stretches of a rough script can be relied on. */
#ifndef PINCER_CORE_DOUBT_H
#define PINCER_CORE_DOUBT_H

#include "core/change.h"

/* Joins the gaps around each common stretch that a better script might give up.
 *
 * A stretch's weight is how many of its tokens a script would lose by matching it anywhere else.
 * Rare tokens weigh one each. A run of zeros, which matches at any offset, weighs next to nothing.
 *
 * A script that leaves ours for a while loses the weight of the stretches that it passes by, and
 * gains at most the smaller side of the gaps among them. So a stretch is safe unless, for some
 * window around it, the gaps on both sides outweigh the stretches. Where tokens are distinct, that
 * makes solving each remaining gap exact. Elsewhere weights are estimates, so gaps count `caution`
 * times over, and stretches under `shortest` are never safe.
 *
 * `weights[i]` is for the stretch before gap i. With NULL, each weighs its length. */
pincer_status join_doubtful_gaps(ChangeList *gaps, const size_t *weights, unsigned caution,
                                 size_t shortest);

#endif
