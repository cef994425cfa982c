/* Reads the lines that introduce a file or a hunk. They come without colours or line end. */
#ifndef PINCER_PATCH_HEADER_LINES_H
#define PINCER_PATCH_HEADER_LINES_H

#include "patch/patch.h"

enum { MOST_PARENTS = 16 };

typedef struct {
    size_t parents;                 /* the number of old files; the new one comes after them */
    size_t above[MOST_PARENTS + 1]; /* lines of each file */
    size_t count[MOST_PARENTS + 1];
    size_t heading; /* where in the line it starts */
} HunkRanges;

/* Such as "@@ -1,2 +1,3 @@ heading". */
bool read_hunk_header(Bytes line, HunkRanges *ranges);

/* Such as "diff --git a/x b/x". */
bool starts_git_header(Bytes line);

/* Takes what a further line of a header says into `file`. False if it is no such line. */
bool read_header_line(Bytes line, PatchFile *file);

/* Takes prefixes such as a/ and b/ off the paths. */
void drop_prefixes(PatchFile *file);

/* Such as "1:  1a2b3c4 ! 2:  5d6e7f8 Subject", from git range-diff. */
bool is_pair_of_commits(Bytes line);

/* If this is a commit's line in `git log --graph`, the width of the graph; otherwise zero. */
size_t graph_width_of(Bytes line);

#endif
