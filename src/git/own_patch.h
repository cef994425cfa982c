/* git's own patch of one file, for the flags that only git implements. Each call dies if git fails.
 * `flags` are git's, and must leave the choice of files alone. */
#ifndef PINCER_GIT_OWN_PATCH_H
#define PINCER_GIT_OWN_PATCH_H

#include "git/objects.h"
#include "os/command_line.h"

typedef struct {
    const char *path; /* from the top */
    unsigned mode;
    ObjectId id; /* optional */
    Bytes content;
} PatchSide;

/* If the paths differ, the patch names both but does not speak of a rename. */
Content own_patch_of_blobs(const Repository *repository, const PatchSide side[SIDES], Words flags);

/* Of two files that are named from `directory`. The name "-" stands for `input`. */
Content own_patch_of_files(const char *directory, const char *const name[SIDES], Bytes input,
                           Words flags);

/* That of `git diff QUERY`, for these paths from the top. The query holds flags and revisions. */
Content own_patch_of_paths(Words query, Words paths);

#endif
