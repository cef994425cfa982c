/* git's own merge of one file, for the options that only git implements. */
#ifndef PINCER_GIT_OWN_MERGE_H
#define PINCER_GIT_OWN_MERGE_H

#include "git/objects.h"
#include "merge/merge.h"
#include "os/command_line.h"
#include "os/content.h"

typedef struct {
    Content text;
    bool is_clean;
    ObjectId conflict; /* the id by which rerere knows its conflicts; empty if there are none */
} OwnMerge;

/* `flags` go to `git merge`. Of `options`, the style, the marker size and the labels apply.
 * `algorithm` is the user's diff.algorithm, or NULL. Dies if git fails. */
OwnMerge own_merge(const Bytes input[ROLES], const MergeOptions *options, Words flags,
                   const char *algorithm);

#endif
