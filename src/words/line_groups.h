/* Groups the lines of a change whose words are to be compared with each other. */
#ifndef PINCER_WORDS_LINE_GROUPS_H
#define PINCER_WORDS_LINE_GROUPS_H

#include "text/sketch.h"

/* Lines [first, end) of each side. */
typedef struct {
    Index first[SIDES], end[SIDES];
} LineGroup;

typedef struct {
    const Sketch *sketch;
    const Tokens *lines;   /* of each side */
    const Index *partners; /* as from pair_lines() */
    Index end[SIDES];      /* the lines from here on are left alone */
    bool lines_are_whole;  /* none can have been split or joined, as in a table */
} Grouping;

/* Fills `groups` in order and returns their number, which is at most that of the old lines. Lines
 * in no group are like nothing on the other side. */
size_t group_lines(const Grouping *grouping, LineGroup *groups);

#endif
