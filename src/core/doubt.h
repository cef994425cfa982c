/* Decides which common stretches of a rough script can be relied on. */
#ifndef PINCER_CORE_DOUBT_H
#define PINCER_CORE_DOUBT_H

#include "core/change.h"

/* Joins the gaps around each common stretch that a better script might give up.
 *
 * A script that leaves ours for a while loses the stretches that it passes by, and gains at most
 * the smaller side of the gaps among them. So a stretch is safe unless, for some window around
 * it, the gaps on both sides outweigh the stretches. Where tokens are distinct, that makes
 * solving each remaining gap exact. Where they repeat, a stretch can be matched elsewhere in
 * part, so gaps count `caution` times over, and stretches under `shortest` are never safe. */
pincer_status join_doubtful_gaps(ChangeList *gaps, unsigned caution, size_t shortest);

#endif
