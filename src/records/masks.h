/* The parts of lines that are left out of a comparison: the matches of the user's patterns, and
 * what has been guessed for one pair of texts. Any thread may use them. */
#ifndef PINCER_RECORDS_MASKS_H
#define PINCER_RECORDS_MASKS_H

#include "compare/comparison.h"
#include "records/guess.h"
#include "records/record_rules.h"

typedef struct Masks Masks;

/* NULL if the rules have none. */
Masks *masks_new(const RecordRules *rules, const Bytes text[SIDES], Sampling sampling);
void masks_free(Masks *masks);

/* Adds those of one line or record, which lies after all the marks so far. */
void masks_find(const Masks *masks, Bytes text, Span line, Marks *found);

/* As guess_describe(). */
char *masks_describe(const Masks *masks);

/* Not PINCER_OK if a pattern has taken too long on some line. */
pincer_status masks_status(const Masks *masks);

#define MARKS_NOTHING SIZE_MAX /* in place of a context, where nobody would see the marks */

/* Runs the comparison without what is masked, and marks that within `context` lines of a change.
 * `masks` is optional. */
pincer_status compare_with_masks(const Masks *masks, size_t context, Comparison *comparison,
                                 const DiffOptions *options);

#endif
