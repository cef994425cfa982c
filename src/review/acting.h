/* The actions that change the index and the work tree. */
#ifndef PINCER_REVIEW_ACTING_H
#define PINCER_REVIEW_ACTING_H

#include "review/review.h"

/* For a whole file, `discard` asks first. */
Action stage_or_unstage, discard, discard_at_once, undo;

void undoable_free(Undoable *undoable);

/* Where discarded files are kept, for the caller to free. */
char *discards_folder(const Review *review);

#endif
