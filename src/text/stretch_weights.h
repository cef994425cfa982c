/* Judges how much the equal stretches that a skim found say about the right alignment. */
#ifndef PINCER_TEXT_STRETCH_WEIGHTS_H
#define PINCER_TEXT_STRETCH_WEIGHTS_H

#include "core/change.h"
#include "text/skim_marks.h"

/* Sets `weights[i]`, as join_doubtful_gaps() takes it, for the stretch before each gap but the
 * first. There are two gaps or more. */
pincer_status weigh_stretches(const Bytes text[SIDES], const ChangeList *gaps, SkimUnit unit,
                              unsigned threads, size_t *weights);

#endif
