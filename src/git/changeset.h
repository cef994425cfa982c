/* The files that differ between two trees of any kind, in the order of their paths. */
#ifndef PINCER_GIT_CHANGESET_H
#define PINCER_GIT_CHANGESET_H

#include "git/objects.h"

/* One side of a file. Its mode is zero if it is absent. */
typedef struct {
    char *path;
    char *file; /* where it is on disk; NULL for a blob */
    unsigned mode;
    ObjectId id; /* of a blob */
} Entry;

typedef struct {
    Entry side[SIDES];
    unsigned similarity; /* in percent, for a rename; otherwise zero */
} Delta;

/* Zero is empty. */
typedef struct {
    Delta *items;
    size_t count, capacity;
    bool in_repository; /* files on disk are those of its work tree */
} Changeset;

/* Both entries get a copy of `path`, and of their `file`. */
void changeset_add(Changeset *changeset, const char *path, Entry old, Entry new);

/* Moves `delta` to the end, leaving it empty. */
void changeset_take(Changeset *changeset, Delta *delta);

void changeset_free(Changeset *changeset);
void entry_free(Entry *entry);

/* An entry's bytes: a blob's, a file's as they are on disk, or a symbolic link's target. */
Content entry_load(const Repository *repository, const Entry *entry);

#endif
