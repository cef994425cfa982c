/* Reads the lines that introduce hunks. They come without margin, colours or line end. */
#ifndef PINCER_PATCH_HUNK_HEADER_H
#define PINCER_PATCH_HUNK_HEADER_H

#include "base/bytes.h"

enum { MOST_PARENTS = 16 };

typedef struct {
    size_t parents;                 /* the number of old files; the new one comes after them */
    size_t above[MOST_PARENTS + 1]; /* lines of each file */
    size_t count[MOST_PARENTS + 1];
    size_t heading; /* where in the line it starts */
} HunkRanges;

/* Such as "@@ -1,2 +1,3 @@ heading". */
bool read_hunk_header(Bytes line, HunkRanges *ranges);

/* Such as "1:  1a2b3c4 ! 2:  5d6e7f8 Subject", from git range-diff. */
bool is_pair_of_commits(Bytes line);

#endif
