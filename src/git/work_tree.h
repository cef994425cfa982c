/* The work tree: where its top is, and paths within it. */
#ifndef PINCER_GIT_WORK_TREE_H
#define PINCER_GIT_WORK_TREE_H

#include "git/repository.h"

/* Changes to the top of the work tree, and returns the way back down, such as "src/" or "", for
 * the caller to free. NULL if there is no work tree. Call it before the repository is opened. */
char *enter_work_tree(void);

/* The real path of the top, with a slash at its end, for the caller to free; or NULL. */
char *work_tree_top(const Repository *repository);

/* The git directory that all work trees share, in the same form. */
char *common_directory(const Repository *repository);

/* From inside .git it sees none, though libgit2 may. */
bool git_sees_work_tree(void);

/* The path from `top` of a file that is named from the current directory, for the caller to free.
 * NULL if it lies outside, or `top` is NULL. */
char *path_from_top(const char *top, const char *file);

#endif
