/* Where one side has lines that it seems to have deleted, and what the other side's edit makes of
 * them there. */
#ifndef PINCER_MERGING_MOVED_LINES_H
#define PINCER_MERGING_MOVED_LINES_H

#include "merging/file_merge.h"

/* Zero is for lines that were not found. */
typedef struct {
    char *path;
    size_t line;     /* from 1 */
    Content passage; /* as that file has it */
    Content edited;
    bool can_carry; /* the edit, without a conflict */
} MovedLines;

typedef struct {
    const char *path;
    const char *base_commit, *commit; /* The lines are gone from `path` in the second. */
    Bytes lines, edited;
    const MergeOptions *options;
} MoveQuery;

/* Call it at the top of the work tree, which is where it looks in the end. */
MovedLines find_moved_lines(const MoveQuery *query);
void moved_lines_free(MovedLines *moved);

#endif
