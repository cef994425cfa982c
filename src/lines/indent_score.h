/* Judges how natural a place for a run of added or removed lines is, from its indentation. */
#ifndef PINCER_LINES_INDENT_SCORE_H
#define PINCER_LINES_INDENT_SCORE_H

#include "base/bytes.h"

typedef struct {
    int indent, penalty, start_penalty;
} Placement;

/* Scores the run of lines text[begin, end). */
Placement placement_score(Bytes text, size_t begin, size_t end);

/* Compares two places for one run, of which `lower` is further down the file. */
bool placement_is_no_worse(Placement lower, Placement higher);

#endif
