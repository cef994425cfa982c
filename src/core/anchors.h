/* A rough script for a range that no exact method can afford. */
#ifndef PINCER_CORE_ANCHORS_H
#define PINCER_CORE_ANCHORS_H

#include "core/change.h"
#include "core/method.h"

/* What lies between the anchors, in tokens. Zero is empty. */
typedef struct {
    ChangeList gaps;      /* between all of them */
    ChangeList safe_gaps; /* between those that a shorter script would hardly give up */
    bool related;         /* the sides share long sequences, even if none is fit for an anchor */
} Anchoring;

/* Finds common runs that are no accident, and chains the most that it can. Flags stay clear.
 * Call anchoring_free() whatever the status. */
pincer_status anchors_find(Search *search, Range range, Anchoring *anchoring);
void anchoring_free(Anchoring *anchoring);

#endif
