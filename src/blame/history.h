/* The versions of one file, and which each came from. git lists them and finds the renames. */
#ifndef PINCER_BLAME_HISTORY_H
#define PINCER_BLAME_HISTORY_H

#include "base/tally.h"
#include "git/objects.h"

typedef struct {
    ObjectId commit; /* empty for the work tree */
    ObjectId blob;   /* empty if the commit lacks the file, and for the work tree */
    const char *path;
    Bytes author, email, time, date, summary;
    size_t *parents; /* the nearest versions before it */
    size_t parent_count;
    bool may_be_renamed; /* some parent of the commit lacks this path */
} Version;

/* A version comes before its parents, unless they were listed for another child. Zero is empty. */
typedef struct {
    Version *versions;
    size_t count, capacity;
    Tally places;
    CommandLine kept; /* behind the versions' text */
} History;

#define NO_VERSION SIZE_MAX

/* Returns the version that `revision` has at `path`, which is from the top; or NO_VERSION. */
size_t history_add(History *history, const char *revision, const char *path);

/* Returns a version for the work tree, whose parents are at HEAD and at any MERGE_HEAD. */
size_t history_add_work_tree(History *history, const char *path);

/* Adds the parents that a version has under other names. Returns whether there are any. */
bool history_follow_renames(History *history, size_t version);

void history_free(History *history);

#endif
