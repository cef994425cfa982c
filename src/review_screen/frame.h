/* Draws the whole screen:
 *
 *     ┌ commit › file › function ────────── totals ┐
 *     │ tree │▌the pane: the strips from `top` on  │
 *     └ keys or a message ─────────────── position ┘ */
#ifndef PINCER_REVIEW_SCREEN_FRAME_H
#define PINCER_REVIEW_SCREEN_FRAME_H

#include "review/review.h"

/* A line for each row, each exactly as wide as the screen. Sets the last item that it shows, and
 * `is_waiting` if any of it has yet to be read. */
Content draw_frame(Review *review, size_t *last_item);

/* An earlier frame, with a last line that says what the review is waiting for. */
Content draw_busy_frame(Review *review, Bytes earlier);

#endif
