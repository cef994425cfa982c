/* Finds text that was removed in one place and added in another, even if it was also reindented,
 * rewrapped or lightly edited. */
#ifndef PINCER_COMPARE_MOVES_H
#define PINCER_COMPARE_MOVES_H

#include "compare/comparison.h"

/* Fills in `moves`, `moved`, `moved_emphasis` and `move_ends` of each comparison. A block may move
 * from one comparison to another, as long as their changed text together is not too big to copy.
 * Where the budget or the memory does not suffice, it sets `lacks_some_moves`. */
pincer_status find_moves(Comparison *const comparisons[], size_t count, const DiffOptions *options);

#endif
