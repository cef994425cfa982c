/* The hunks of a comparison by words. */
#ifndef PINCER_ROWS_WORD_HUNKS_H
#define PINCER_ROWS_WORD_HUNKS_H

#include "rows/hunk_finder.h"

/* Zero is the start. */
typedef struct {
    ChangeList edited_lines; /* of the new text */
    Span known_line[SIDES];  /* for line_holding() */
    size_t next;             /* the first change that no hunk or note has had */
    Extent lines;            /* the new ones of the latest hunk */
    bool is_hunk_due;        /* that hunk is still to come, after a note on what lies above it */
} WordHunks;

/* The caller frees `edited_lines`, whatever the status. */
pincer_status word_hunks_start(WordHunks *hunks, const Comparison *comparison);

/* Finds the next hunk, or the next note on changes of layout between two. False at the end. */
bool find_word_hunk(WordHunks *hunks, HunkFinder *finder, HunkView *hunk);

#endif
