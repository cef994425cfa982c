/* Joins the two halves of a search that stopped early. */
#ifndef PINCER_CORE_RECONCILE_H
#define PINCER_CORE_RECONCILE_H

#include "core/range.h"

/* `forward` and `backward` are scripts for the same tokens. Rewrites `forward` as its own first
 * matches, one replacement, then the last matches of `backward`, keeping as many matches as can
 * be. Of equally good cuts it takes the one that shares them most evenly between the ends. */
void reconcile(Range forward, Range backward);

#endif
