/* Groups changes that lie close enough to share their context. */
#ifndef PINCER_TEXT_HUNKS_H
#define PINCER_TEXT_HUNKS_H

#include "text/change.h"

typedef struct {
    size_t context;    /* unchanged tokens shown on each side of a change */
    size_t inter_hunk; /* further unchanged tokens that may lie inside one hunk */
} HunkSpacing;

/* Changes [first, end) of a list. */
typedef struct {
    size_t first, end;
} Hunk;

/* Moves `hunk`, which starts as zero, on to the next hunk. False if there is none.
 * Only a CHANGE_EDIT starts a hunk; other changes join one whose context they would break. One
 * that is unshown is in none. */
bool next_hunk(const ChangeList *changes, HunkSpacing spacing, Hunk *hunk);

#endif
