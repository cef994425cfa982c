/* -I: changes in which every line matches one of the user's patterns are no reason to print. */
#ifndef PINCER_CHANGESET_IGNORED_LINES_H
#define PINCER_CHANGESET_IGNORED_LINES_H

#include "compare/comparison.h"
#include "options/options.h"

typedef struct IgnoredLines IgnoredLines;

/* NULL if the options have no such pattern. Dies on a bad one. */
IgnoredLines *ignored_lines_compile(const Options *options);
void ignored_lines_free(IgnoredLines *ignored);

void ignore_matching_changes(const IgnoredLines *ignored, Comparison *comparison);

#endif
