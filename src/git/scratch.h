/* A temporary place for objects, so that git can be asked about content that the repository does
 * not hold, and the repository gains nothing by it. */
#ifndef PINCER_GIT_SCRATCH_H
#define PINCER_GIT_SCRATCH_H

#include "git/objects.h"

typedef struct {
    char *directory;
    char *for_writing; /* a word for env(1), with which git puts new objects there */
    char *for_reading; /* another, with which git finds them beside the repository's */
} Scratch;

Scratch scratch_open(void);
void scratch_close(Scratch *scratch);

/* Stores `content` as it is. */
ObjectId scratch_add_blob(const Scratch *scratch, Bytes content);

/* Stores a work-tree file as `git add` would, after its filters. Empty if they fail. */
ObjectId scratch_add_file(const Scratch *scratch, const char *path);

/* Stores, for each side, a tree that holds nothing but that object at that path. The tree of a
 * side whose mode is zero is empty. */
void scratch_add_trees(const Scratch *scratch, const char *const path[SIDES],
                       const unsigned mode[SIDES], ObjectId id[SIDES]);

#endif
