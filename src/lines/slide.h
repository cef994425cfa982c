/* Slides runs of changed lines, where equal lines allow it, to where a person would put them. */
#ifndef PINCER_LINES_SLIDE_H
#define PINCER_LINES_SLIDE_H

#include "text/change.h"
#include "text/keys.h"

/* The number of changed lines stays the same, and the number of changes never grows. They stay
 * within `room`, which holds no others. */
pincer_status slide_changes(KeyRule rule, const Bytes text[SIDES], const Span room[SIDES],
                            ChangeList *changes);

/* In a script that is not the shortest, runs may slide to face lines that equal them. This takes
 * those out of the changes. */
void keep_equal_ends(KeyRule rule, const Bytes text[SIDES], ChangeList *changes);

#endif
