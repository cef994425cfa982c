/* Which flag would shrink a diff by lines tenfold. Each goes by a sample, and gives a sentence for
 * the caller to free, or NULL. */
#ifndef PINCER_RECORDS_HINTS_H
#define PINCER_RECORDS_HINTS_H

#include "compare/comparison.h"

char *hint_at_masks(const Comparison *comparison);
char *hint_at_order(const Comparison *comparison);

#endif
