/* The line on which a search or a filter is typed, or a question answered. */
#ifndef PINCER_REVIEW_PROMPT_H
#define PINCER_REVIEW_PROMPT_H

#include "review/review.h"

Action start_search, start_filter;

/* Takes every press while a prompt is open. */
Action type_at_prompt;

#endif
