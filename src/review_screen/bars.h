/* The first and the last line of the screen. */
#ifndef PINCER_REVIEW_SCREEN_BARS_H
#define PINCER_REVIEW_SCREEN_BARS_H

#include "review/review.h"

/* The commit, file and function at the top of the pane. */
void draw_top_bar(Review *review, Painter *painter);

/* A prompt, a message or the keys that apply; and the position in the whole. */
void draw_bottom_bar(Review *review, Painter *painter, bool shows_end);

#endif
