/* Keeps a place while sheets are made anew: from a spot to line numbers, and back. */
#ifndef PINCER_REVIEW_ANCHORS_H
#define PINCER_REVIEW_ANCHORS_H

#include "review/review.h"

Anchor anchor_at(Review *review, Spot spot);

/* The changes of the cursor's strip, or else an empty range between those above and those below it.
 */
Hunk changes_at_cursor(Review *review);

/* The strip of that item which shows the place, or else the nearest below it. */
Spot spot_of_anchor(Review *review, size_t item, Anchor anchor);
Spot spot_of_change(Review *review, size_t item, size_t number);

/* Call it before freeing a sheet that has the top or the cursor, or one between them. The cursor
 * then comes back to its place and its row in land(). */
void hold_place(Review *review);

/* It stays due if it must wait. */
void land(Review *review);

#endif
