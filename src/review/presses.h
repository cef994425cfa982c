/* Carries out what the user presses, in order. */
#ifndef PINCER_REVIEW_PRESSES_H
#define PINCER_REVIEW_PRESSES_H

#include "review/review.h"

/* Takes presses that have come together. If they are text that was pasted, they do nothing, except
 * at a prompt. Returns whether they were. */
bool review_take_presses(Review *review, const Press *presses, size_t count);

/* For when an action has kept the user waiting. It gives way to any key that leaves, and to the
 * last of the new presses if that changes nothing for good. Other keys were typed for where it will
 * lead. */
void review_hurry(Review *review, size_t new_presses);

/* Goes on until all is done, it must wait, or there is an errand. Returns whether all is done. */
bool review_work(Review *review);

/* These are bound to keys too. */
Action toggle_help, back_out, quit, interrupt, suspend, redraw;

#endif
