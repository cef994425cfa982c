/* Works out on which lines the two ends of each move stand. */
#ifndef PINCER_COMPARE_MOVE_ENDS_H
#define PINCER_COMPARE_MOVE_ENDS_H

#include "compare/comparison.h"

/* Counts lines on from the change or the extent before, so that no text is read twice. Set the
 * first three members. */
typedef struct {
    const Vector *vector;
    const Comparison *comparison;
    Side side;
    Extent known;
    size_t next_change;
} LineCounter;

/* Fills in the lines of `extent`, which lies in a change and below the one before. */
void number_extent(LineCounter *counter, Extent *extent);

typedef struct {
    Comparison *comparison[SIDES];
    size_t offset[SIDES];
    size_t words_changed;
    bool is_unchanged;
} MoveFacts;

/* Makes `move_ends` from `moved`. Each knows only its own lines until it is joined to its other. */
pincer_status list_move_ends(const Vector *vector, Comparison *comparison);
void join_move_ends(const MoveFacts *facts);

#endif
