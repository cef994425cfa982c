/* The labels that git would put on a conflict. Before 2.44 it does not tell a merge driver, so they
 * are worked out from its command line and its records. */
#ifndef PINCER_CLI_MERGE_LABELS_H
#define PINCER_CLI_MERGE_LABELS_H

#include "cli/merge_caller.h"

/* Sets each label, for the caller to free. One that cannot be known is the role's name. */
void labels_as_git(const MergeCaller *call, char *labels[ROLES]);

#endif
