/* Carries out what the user presses, in order. */
#ifndef PINCER_REVIEW_PRESSES_H
#define PINCER_REVIEW_PRESSES_H

#include "review/review.h"

/* Takes presses that have come together. If they are text that was pasted, they do nothing, except
 * at a prompt. Returns whether they were. With `may_cancel`, a key that changes nothing for good
 * takes the place of what is still waiting. */
bool review_take_presses(Review *review, const Press *presses, size_t count, bool may_cancel);

/* Goes on until all is done, it must wait, or there is an errand. Returns whether all is done. */
bool review_work(Review *review);

/* These are bound to keys too. */
Action start_search, start_filter, toggle_help, back_out, quit, interrupt, suspend, redraw,
    use_mouse;

#endif
