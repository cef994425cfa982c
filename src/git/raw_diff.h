/* The files that differ, as `git diff --raw -z` lists them. */
#ifndef PINCER_GIT_RAW_DIFF_H
#define PINCER_GIT_RAW_DIFF_H

#include "git/file_list.h"

typedef struct {
    const char *cut;     /* what --relative has cut off the front of each path; may be empty */
    bool on_disk[SIDES]; /* which side, if any, is the work tree */
} RawDiffForm;

/* Reads the list as `git` writes it. Call it at the top of the work tree. Dies on a malformed
 * record. */
FileList raw_diff_read(const Repository *repository, Coprocess *git, RawDiffForm form);

/* The path from the top of one that git has shown without `cut`, for the caller to free. */
char *uncut_path(const char *cut, const char *shown);

#endif
