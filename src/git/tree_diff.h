/* Lists what differs between commits, the index and the work tree, through libgit2. */
#ifndef PINCER_GIT_TREE_DIFF_H
#define PINCER_GIT_TREE_DIFF_H

#include "git/changeset.h"

/* A question as `git diff` or `git show` takes it. */
typedef struct {
    char **operands; /* revisions, then paths */
    size_t count;
    size_t before_dashes; /* operands before "--"; SIZE_MAX if there is none */
    bool cached;
    bool show;          /* one commit, against its first parent */
    const char *prefix; /* the user's directory; NULL if there is no work tree */
} DiffQuery;

/* Call it at the top of the work tree. False if libgit2 cannot answer, or might not answer as git
 * would. Otherwise `*revisions` is how many of the operands were such. */
bool tree_diff(const Repository *repository, const DiffQuery *query, Changeset *changeset,
               size_t *revisions);

#endif
