/* A diff without what is masked. It is made of copies of the texts that lack those parts, and then
 * points at the lines themselves. */
#ifndef PINCER_RECORDS_MASKED_DIFF_H
#define PINCER_RECORDS_MASKED_DIFF_H

#include "compare/comparison.h"
#include "records/masks.h"

#define MARKS_NOTHING SIZE_MAX /* in place of a context, where nobody would see the marks */

/* As comparison_run(), and marks what is masked within `context` lines of a change. `masks` is
 * optional. */
pincer_status compare_with_masks(const Masks *masks, size_t context, Comparison *comparison,
                                 const DiffOptions *options);

#endif
