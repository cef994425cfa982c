/* A formatter keeps the words and changes the lines. The diff then matches lines by chance, so the
 * two sides of a change need not belong together:
 *
 *     - if (a)                      This finds the lines that do, by their words. They may reach
 *     -     return;                 over the unchanged lines into later changes.
 *     + if (a) return;
 *     + if (b)
 *           return;     */
#ifndef PINCER_FOLD_SAME_WORDS_H
#define PINCER_FOLD_SAME_WORDS_H

#include "base/bytes.h"
#include "text/change.h"

typedef struct {
    Change lines;
    size_t last; /* the change in which they end, counted from the first */
} SameWords;

/* The fewest lines, from the start of `rest` on, that have the same words on both sides and end
 * in a change. `rest` is what is left of the first of `count` changes. False if there are none. */
bool find_same_words(const Bytes text[SIDES], const Change *changes, size_t count,
                     const Change *rest, SameWords *found);

#endif
