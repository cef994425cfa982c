/* The actions that change something outside the screen: marks, the index, and files. */
#ifndef PINCER_REVIEW_ACTING_H
#define PINCER_REVIEW_ACTING_H

#include "review/review.h"

Action toggle_viewed, stage_or_unstage, discard, undo, open_editor, read_again;

/* Where discarded files are kept, for the caller to free. */
char *discards_folder(const Review *review);

#endif
