/* Marks the target as viewed and goes on, or takes its mark back. */
#ifndef PINCER_REVIEW_MARKING_H
#define PINCER_REVIEW_MARKING_H

#include "review/review.h"

Action toggle_viewed;

#endif
