/* What the git that runs the merge driver wants of it. git passes none of it, bar the labels in
 * releases from 2.44 on. */
#ifndef PINCER_CLI_MERGE_CALLER_H
#define PINCER_CLI_MERGE_CALLER_H

#include "git/caller.h"
#include "git/config.h"
#include "options/arguments.h"

typedef struct {
    Caller caller;
    CommandLine strategy; /* the flags of `git merge` that bear on a file's text, such as -Xours */
    CommandLine ours;     /* what else it asks for, as flags of `pincer merge` */
    Arguments options;    /* the same, parsed */
    const char *style;    /* of conflicts, if the command line names one */
    CommandLine operands;
} MergeCaller;

/* It is empty if git's command line cannot be read. `path` is optional: the file's own. */
MergeCaller merge_caller_find(const char *path, const char *their_file);
void merge_caller_free(MergeCaller *call);

#endif
