/* Array allocation with overflow checks. Results are released with free(). */
#ifndef PINCER_BASE_ARRAY_H
#define PINCER_BASE_ARRAY_H

#include "base/base.h"

#include <stdlib.h>

/* Each returns NULL only on failure, also when `count` is zero. */
void *array_new(size_t count, size_t item_size);
void *array_zeroed(size_t count, size_t item_size);

/* Zeroed too, for a table that is read all over before it is written. The system would lend a fresh
 * page for the read and replace it at the write, interrupting every thread each time. */
void *array_for_table(size_t count, size_t item_size);

/* Returns `items`, moved if need be, with room for `needed`. On failure `items` stays valid. */
void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
