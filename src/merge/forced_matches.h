/* Tells the matches that every shortest script has, which are "forced", from those that are one
 * choice among several. */
#ifndef PINCER_MERGE_FORCED_MATCHES_H
#define PINCER_MERGE_FORCED_MATCHES_H

#include "core/range.h"

/* Rewrites a script so that it keeps only the forced matches. Each cluster of
 * changes is examined with a margin around it; one too big for that keeps no match at all. */
pincer_status keep_forced_matches(Range range);

#endif
