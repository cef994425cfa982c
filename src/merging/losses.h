/* What a proposal would lose of a side's edit. */
#ifndef PINCER_MERGING_LOSSES_H
#define PINCER_MERGING_LOSSES_H

#include "merge/merge.h"

/* Such as "theirs: 1.5 → 1.8; adds “mg”", for the caller to free. NULL if it keeps both sides'
 * edits. */
char *describe_loss(const Bytes parts[ROLES], const Proposal *proposal);

#endif
