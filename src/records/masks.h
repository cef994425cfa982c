/* The parts of lines that are left out of a comparison: the matches of the user's patterns, and
 * what has been guessed for one pair of texts. Any thread may use them. */
#ifndef PINCER_RECORDS_MASKS_H
#define PINCER_RECORDS_MASKS_H

#include "records/guess.h"
#include "records/record_rules.h"

typedef struct Masks Masks;

/* NULL if the rules have none. */
Masks *masks_new(const RecordRules *rules, const Bytes text[SIDES], Sampling sampling);
void masks_free(Masks *masks);

/* Adds those of one line or record, which lies after all the marks so far. `shapes` is optional. */
void masks_find(const Masks *masks, Bytes text, Span line, LineShapes *shapes, Marks *found);

/* As guess_describe(). */
char *masks_describe(const Masks *masks);

/* Not PINCER_OK if a pattern has taken too long on some line. */
pincer_status masks_status(const Masks *masks);

/* Whether padding may differ where something is masked. */
bool masks_are_uneven(const Masks *masks);

#endif
