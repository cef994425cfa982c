/* A sample of the lines of two texts. Whether a line is in it depends on its bytes alone, so the
 * sample tells exactly whether a side has that line never, once or more often. */
#ifndef PINCER_LINES_LINE_SAMPLES_H
#define PINCER_LINES_LINE_SAMPLES_H

#include "base/parallel.h"
#include "lines/gap.h"

typedef struct {
    uint64_t hash;
    size_t begin; /* in bytes */
    size_t line;
} LineSample;

typedef struct {
    LineSample *items[SIDES]; /* in order */
    size_t count[SIDES];
    size_t period; /* one line in this many is taken, on average */
} LineSamples;

/* Samples the lines of `whole`, and counts them there. Call line_samples_free() whatever the
 * status. */
pincer_status sample_lines(const Vector *vector, Crew *crew, const Bytes text[SIDES], Gap *whole,
                           LineSamples *samples);
void line_samples_free(LineSamples *samples);

#endif
