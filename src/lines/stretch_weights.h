/* Judges how much the equal stretches that a skim found say about the right alignment. */
#ifndef PINCER_LINES_STRETCH_WEIGHTS_H
#define PINCER_LINES_STRETCH_WEIGHTS_H

#include "base/parallel.h"
#include "lines/skim_marks.h"

/* With fewer, one exact search of them all is cheap. */
enum { MANY_GAPS = THRESHOLD(1000, 16) };

/* Sets `weights[i]`, as gaps_join_unsafe() takes it, for the stretch before each gap but the
 * first. There are two gaps or more. */
pincer_status weigh_stretches(const Bytes text[SIDES], const GapList *gaps, GapUnit unit,
                              Crew *crew, size_t *weights);

#endif
