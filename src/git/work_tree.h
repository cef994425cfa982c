/* The work tree: where its top is, and paths within it. */
#ifndef PINCER_GIT_WORK_TREE_H
#define PINCER_GIT_WORK_TREE_H

#include "git/repository.h"

struct git_index;

/* Changes to the top of the work tree, and returns the way back down, such as "src/" or "", for
 * the caller to free. NULL if there is no work tree. */
char *enter_work_tree(const Repository *repository);

/* What the user wrote in directory `prefix`, as a pathspec from the top, for the caller to free.
 * NULL if only git can read it: it has magic, is absolute or leads outside. */
char *pathspec_from_top(const char *prefix, const char *given);

/* Whether `path` is the file or lies in the directory that `pathspec` names, or matches it. */
bool pathspec_matches(const char *pathspec, const char *path);

/* The index, for git_index_free(); NULL if libgit2 cannot read it. */
struct git_index *open_index(const Repository *repository);

#endif
