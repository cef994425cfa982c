/* Of the entries put at positions below a given one, the one with the highest score, in
 * logarithmic time (a Fenwick tree). It is the heart of finding a heaviest chain of matches. */
#ifndef PINCER_BASE_BEST_BEFORE_H
#define PINCER_BASE_BEST_BEFORE_H

#include "base/base.h"

typedef struct {
    int32_t score;
    int32_t name; /* the caller's */
} Scored;

/* `tree` has `size` entries, which start as what stands before all positions. Of equal scores,
 * the one put first stays. */
static inline void best_put(Scored *tree, int32_t size, int32_t position, Scored entry)
{
    for (int32_t at = position + 1; at < size; at += at & -at)
        if (entry.score > tree[at].score)
            tree[at] = entry;
}

/* `position` is below the tree's size. */
static inline Scored best_before(const Scored *tree, int32_t position)
{
    Scored best = tree[0];
    for (int32_t at = position; at > 0; at -= at & -at)
        if (tree[at].score >= best.score)
            best = tree[at];
    return best;
}

#endif
