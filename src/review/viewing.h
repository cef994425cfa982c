/* The actions that change how the files are shown. Each keeps the place. */
#ifndef PINCER_REVIEW_VIEWING_H
#define PINCER_REVIEW_VIEWING_H

#include "review/review.h"

Action toggle_columns, toggle_words, toggle_white_space, more_context, less_context,
    toggle_whole_file;

/* Opens or closes what is folded there, or goes to the other end of a moved block. */
Action open_at_cursor;

void review_resize(Review *review, size_t rows, size_t columns);

/* The block that the strip is in, or is a note about; or NULL. Sets the side that has it. */
const MoveEnd *move_of_strip(const Strip *strip, Side *side);

#endif
