/* A landmark is a sampled line that each side has just once. The longest chain of them that runs
 * down both sides gives a rough alignment of the whole, however much was added or moved. */
#ifndef PINCER_LINES_LANDMARKS_H
#define PINCER_LINES_LANDMARKS_H

#include "lines/line_samples.h"

/* What a sample says about the alignment. */
typedef enum {
    SAMPLE_REPEATED,  /* nothing: both sides have it, and one more than once */
    SAMPLE_ONE_SIDED, /* it is changed in every script */
    SAMPLE_STRAY,     /* a landmark that crosses the chain */
    SAMPLE_CHAINED,
    SAMPLE_KINDS,
} SampleKind;

typedef struct {
    LineSamples samples;
    uint8_t *kinds[SIDES]; /* a SampleKind for each */
    GapList gaps;          /* between the equal stretches that hold the chain */
} Landmarks;

/* Finds those in `whole`, whose lines need not have been counted. Call landmarks_free() whatever
 * the status. */
pincer_status landmarks_find(const Vector *vector, Crew *crew, const Bytes text[SIDES], Gap whole,
                             Landmarks *landmarks);
void landmarks_free(Landmarks *landmarks);

/* How many lines of each kind some text has, as the samples tell. */
typedef struct {
    size_t lines[SAMPLE_KINDS];
} Census;

/* Counts the samples from `*next` on that start before offset `end`, and moves past them. */
Census landmarks_census(const Landmarks *landmarks, Side side, size_t end, size_t *next);

#endif
