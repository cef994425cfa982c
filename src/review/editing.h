/* The actions for files that are changed outside the review. */
#ifndef PINCER_REVIEW_EDITING_H
#define PINCER_REVIEW_EDITING_H

#include "review/review.h"

/* The first only sets the errand, and the second follows it. */
Action open_editor, read_again;

#endif
