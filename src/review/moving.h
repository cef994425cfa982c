/* The actions that move the cursor and scroll the pane. */
#ifndef PINCER_REVIEW_MOVING_H
#define PINCER_REVIEW_MOVING_H

#include "review/review.h"

/* These take the cursor along, so that it keeps its row. At either end only the cursor moves. */
Action scroll_line_down, scroll_line_up, scroll_half_down, scroll_half_up, scroll_page_down,
    scroll_page_up;

/* These leave the cursor on its text while that is in view. */
Action wheel_down, wheel_up;

Action go_to_start, go_to_end, go_to_next_change, go_to_previous_change, go_to_next_file,
    go_to_previous_file, go_to_next_commit, go_to_previous_commit;

/* Only if it is in view, and no commit or summary comes first. */
Action go_to_first_change;

/* From the cursor on, and round from the start if need be. */
Action go_to_unviewed;

/* Puts the cursor there, and scrolls only if it must to show that with `lines` below it. */
void reveal(Review *review, Spot spot, size_t lines);

/* Puts the cursor on the item's start, at the top of the pane. */
void go_to_item(Review *review, size_t index);

#endif
