/* Compares two texts as records, and keeps the original text for the answer:
 *
 *     text ─► reader ─► digest ─► match, by key or in order ─► excerpt ─► a Comparison
 */
#ifndef PINCER_RECORDS_RECORDS_H
#define PINCER_RECORDS_RECORDS_H

#include "compare/comparison.h"
#include "os/content.h"
#include "records/masks.h"
#include "records/reader.h"

typedef struct {
    const RecordRules *rules;
    RecordFormat format;
    Bytes text[SIDES];
    const char *name[SIDES]; /* for messages */
    const DiffOptions *options;
    const Masks *masks; /* optional */
    size_t most_kept;   /* changes */
} RecordQuestion;

/* Zero is empty. */
typedef struct {
    Comparison comparison;
    Content texts[SIDES]; /* behind that */
    size_t left_out;      /* changes beyond those that were to be kept */
    char *columns;        /* optional: those that are added, removed or changed, in words */
    CommandLine notes;    /* on what was not compared, and on duplicate keys */
} RecordAnswer;

/* Returns any trouble, and then the answer is empty. */
char *compare_records(const RecordQuestion *question, RecordAnswer *answer);
void record_answer_free(RecordAnswer *answer);

#endif
