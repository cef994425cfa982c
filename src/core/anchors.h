/* A rough script for a range that no exact method can afford. */
#ifndef PINCER_CORE_ANCHORS_H
#define PINCER_CORE_ANCHORS_H

#include "core/method.h"

/* What lies between two anchors. */
typedef struct {
    Point from, to;
    bool follows_safe_anchor; /* one that a shorter script would hardly give up; or the start */
} TokenGap;

/* Zero is empty. */
typedef struct {
    TokenGap *gaps;
    size_t count, capacity;
    bool related; /* the sides share long sequences, even if none is fit for an anchor */
} Anchoring;

/* Finds common runs that are no accident, and chains the most that it can. Flags stay clear.
 * Call anchoring_free() whatever the status. */
pincer_status anchors_find(Search *search, Range range, Anchoring *anchoring);
void anchoring_free(Anchoring *anchoring);

#endif
