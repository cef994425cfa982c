/* All the removed text of some comparisons, and all the added text, each in one buffer, and the
 * stretches that the two have in common. For one comparison the buffers are its own texts. */
#ifndef PINCER_COMPARE_MOVE_POOL_H
#define PINCER_COMPARE_MOVE_POOL_H

#include "compare/comparison.h"

/* One side of a change. */
typedef struct {
    Span in_pool;
    size_t comparison, offset; /* where it came from */
    size_t site;               /* changes with no word between them share a site */
} Passage;

typedef struct {
    Span span[SIDES]; /* in the pool */
    size_t passage[SIDES];
    size_t weight; /* the letters and digits that the sides have in common */
} Echo;

typedef struct {
    char *storage[SIDES];
    Bytes text[SIDES];
    Passage *passages[SIDES];
    size_t passage_count[SIDES];
    Echo *echoes; /* in the order of the removed text */
    size_t echo_count, echo_capacity;
} MovePool;

/* Call move_pool_free() whatever the status. */
pincer_status move_pool_build(MovePool *pool, Comparison *const comparisons[], size_t count,
                              const DiffOptions *options);
void move_pool_free(MovePool *pool);

#endif
