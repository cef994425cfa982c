/* How the lines of a kind of file relate to each other. This decides which conflicts a merge may
 * resolve: in code two neighbouring lines are two statements, and in prose one sentence. */
#ifndef PINCER_LANGUAGE_SHAPE_H
#define PINCER_LANGUAGE_SHAPE_H

#include <stdbool.h>

typedef struct {
    bool may_wrap;          /* a sentence may go on over a line's end, and its breaks may move */
    bool lines_stand_alone; /* edits to neighbouring lines may be independent */
    bool has_sentences;     /* which an edit can split, join or negate */
    bool has_branches;      /* an else or the like can lose its if */
    bool has_keys;          /* the start of each line says what the rest is about */
    bool has_unusual_items; /* its imports, definitions and keys are not those of conventions.h */
    const char *field_separators; /* in a table; otherwise NULL */
    int words_that_run_on;        /* a line that ends in so many plain words goes on in the next */
} Shape;

extern const Shape shape_unknown, shape_prose, shape_code, shape_unusual_code, shape_records,
    shape_table;

#endif
