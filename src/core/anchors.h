/* A rough script for a range that no exact method can afford. */
#ifndef PINCER_CORE_ANCHORS_H
#define PINCER_CORE_ANCHORS_H

#include "core/change.h"
#include "core/method.h"

/* Finds common runs that are no accident, chains the most that it can, and lists the gaps
 * between them, in tokens. Flags stay clear. */
pincer_status anchors_find_gaps(Search *search, Range range, ChangeList *gaps);

#endif
