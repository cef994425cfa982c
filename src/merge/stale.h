/* Spots new code that was modelled on a form that the other party has just changed, such as one
 * more call of a function that it renamed, or gave another argument. */
#ifndef PINCER_MERGE_STALE_H
#define PINCER_MERGE_STALE_H

#include "merge/regions.h"

/* Whether one party added uses of a short phrase of which the other removed every use; or added a
 * line that the other has taken out nearby, as a clean-up that is now done in one place. */
pincer_status adds_stale_phrase(const Merger *merger, const Region *region, bool *stale);

#endif
