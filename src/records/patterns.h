/* The user's masks. Any thread may look for them. */
#ifndef PINCER_RECORDS_PATTERNS_H
#define PINCER_RECORDS_PATTERNS_H

#include "base/marks.h"
#include "text/regex.h"

#include <stdatomic.h>

/* Zero has none. */
typedef struct {
    Regex *const *items;
    size_t count;
    atomic_int *status; /* not PINCER_OK once one has taken too long on some line */
} Patterns;

/* Adds the matches in that line. Each pattern sees all of it, so theirs may overlap. */
void patterns_find(const Patterns *patterns, Bytes text, Span line, Marks *found);

#endif
