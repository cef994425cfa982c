/* A diff of big texts that differ too much for a skim. */
#ifndef PINCER_LINES_LANDMARK_SEARCH_H
#define PINCER_LINES_LANDMARK_SEARCH_H

#include "lines/gap_search.h"

/* Finds the changes in `whole`, whose lines need not have been counted. `changes` is empty. */
pincer_status search_by_landmarks(const DiffOptions *options, const TokenKind *kind,
                                  const Bytes text[SIDES], Gap whole, ChangeList *changes);

#endif
