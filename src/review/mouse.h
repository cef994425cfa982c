/* Clicks, drags and the wheel. */
#ifndef PINCER_REVIEW_MOUSE_H
#define PINCER_REVIEW_MOUSE_H

#include "review/review.h"

Action use_mouse;

#endif
