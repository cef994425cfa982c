/* The paths that a stopped merge left unmerged in the index. */
#ifndef PINCER_GIT_CONFLICTS_H
#define PINCER_GIT_CONFLICTS_H

#include "git/objects.h"
#include "merge/merge.h"

typedef struct {
    char *path; /* from the top */
    ObjectId id[ROLES];
    unsigned mode[ROLES]; /* zero where there is no such stage */
} Unmerged;

/* Zero is empty. */
typedef struct {
    Unmerged *items;
    size_t count, capacity;
} UnmergedList;

/* Adds those that match `pathspec`, as written in directory `prefix`, and are not listed yet.
 * Call it at the top of the work tree. Returns whether any matched. */
bool unmerged_add(const char *prefix, const char *pathspec, UnmergedList *list);
void unmerged_free(UnmergedList *list);

/* The same for the one file with exactly this path from the top. */
bool unmerged_add_file(const char *path, UnmergedList *list);

/* Whether `path` is unmerged, or the index has its record of a conflict there that was resolved,
 * and in which theirs was the text of that file. */
bool is_or_was_conflict(const char *path, const char *their_file);

/* What git wrote to `path` when the merge stopped, in repository form, if it kept a record. */
bool read_auto_merge(const char *path, Content *content);

#endif
