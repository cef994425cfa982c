/* Draws one strip, as wide as the pane is beside the cursor's column. */
#ifndef PINCER_REVIEW_SCREEN_PICTURES_H
#define PINCER_REVIEW_SCREEN_PICTURES_H

#include "review/review.h"

/* It is drawn only if its last picture is out of date. It lasts as long as the strip. */
const Picture *picture_at(Review *review, Spot spot);

/* A painter for any part of the screen. */
Painter review_painter(const Review *review, Output *out);

/* Such as "+12 -3". It returns how many columns that takes, and with no painter only that. */
size_t paint_counts(Painter *painter, Style base, const Summary *summary);

#endif
