/* Which varying parts to mask: those that differ on most lines that are otherwise equal. */
#ifndef PINCER_RECORDS_GUESS_H
#define PINCER_RECORDS_GUESS_H

#include "base/marks.h"
#include "base/tally.h"
#include "records/patterns.h"
#include "records/shapes.h"
#include "records/varying.h"

/* Zero masks nothing. */
typedef struct {
    Tally phrases, settings;        /* whether each that has been seen often enough is masked */
    Tally rare_phrases;             /* the same for the others, by their settings */
    Tally processes;                /* the ids that have been seen */
    bool masks_rare[VARYING_KINDS]; /* that kind, in any other setting */
    Bytes examples[VARYING_KINDS];  /* of what is masked; empty if nothing is */
    bool masks_any;
    bool is_uneven;           /* some that is masked varies in width, and so may padding */
    size_t lines, lines_left; /* of those tried: how many differ, without the masks and with */
} Guess;

typedef enum {
    SAMPLE_A_GLANCE,   /* the first lines */
    SAMPLE_BOTH_ENDS,  /* many more, for texts that are in one order */
    SAMPLE_THROUGHOUT, /* as many, from anywhere */
} Sampling;

/* Lines may also differ in what the patterns match. */
Guess guess_masks(const Bytes text[SIDES], const Patterns *patterns, Sampling sampling);

/* Adds what is masked in that line, in order. `shapes` is optional. */
void guess_find(const Guess *guess, Bytes text, Span line, LineShapes *shapes, Marks *found);

/* Such as "durations (0.3s)", for the caller to free; or NULL if nothing is masked. */
char *guess_describe(const Guess *guess);

void guess_free(Guess *guess);

#endif
