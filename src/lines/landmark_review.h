/* Looks for a sign of a wrong chain of landmarks that shows only after the search. */
#ifndef PINCER_LINES_LANDMARK_REVIEW_H
#define PINCER_LINES_LANDMARK_REVIEW_H

#include "lines/landmarks.h"

/* Once the changes in two or more gaps are `found`: copies the gaps to the empty `joined`, and
 * joins them where the chain may have followed a mere numbering. */
pincer_status landmarks_review(const Landmarks *landmarks, const ChangeList *found,
                               GapList *joined);

#endif
