/* The files that differ between two trees of any kind, in the order in which they are shown. */
#ifndef PINCER_GIT_FILE_LIST_H
#define PINCER_GIT_FILE_LIST_H

#include "git/attributes.h"
#include "git/objects.h"
#include "render/header.h"

/* One side of a file. Its mode is zero if it is absent. */
typedef struct {
    char *path;       /* as it is shown */
    char *tracked_as; /* its path from the top of the repository, if it has one */
    char *file;       /* where it is on disk; NULL for a blob */
    unsigned mode;
    ObjectId id;    /* of a blob, or a submodule's commit */
    bool is_dirty;  /* it is a submodule with changes of its own */
    bool is_member; /* of an archive */
    Bytes content;  /* borrowed, and only of such a one */
    Attributes attributes;
} Entry;

typedef enum {
    DELTA_PAIR,
    DELTA_UNMERGED,     /* a path with conflicts in the index */
    DELTA_COMBINED,     /* it has several old sides, which only git can show */
    DELTA_PREFORMATTED, /* `text` is all there is to say of it */
    DELTA_FAILED,       /* it could not be listed, and `text` is the trouble */
} DeltaKind;

typedef struct {
    DeltaKind kind;
    Entry side[SIDES]; /* only a DELTA_PAIR has more than the paths */
    Lineage lineage;
    Content text;
} Delta;

/* Zero is empty. */
typedef struct {
    Delta *items;
    size_t count, capacity;
    bool in_repository;  /* files on disk are those of its work tree */
    size_t abbreviation; /* the least number of digits in which to show their ids */
} FileList;

/* Both entries get a copy of `path`, and of their `file`. */
void file_list_add(FileList *list, const char *path, Entry old, Entry new);

/* Moves `delta` to the end, leaving it empty. */
void file_list_take(FileList *list, Delta *delta);

/* Makes `delta` a DELTA_PREFORMATTED. It takes over `text`. */
void delta_preformat(Delta *delta, Content text);

/* Whether the two are of different types, which git shows as a delete and then an add. */
bool is_type_change(unsigned old_mode, unsigned new_mode);

void file_list_split_type_changes(FileList *list);

/* Gives the entries of deltas [first, end) their attributes. */
void file_list_find_attributes(const Repository *repository, FileList *list, size_t first,
                               size_t end);

/* Frees all but the first `count`. */
void file_list_truncate(FileList *list, size_t count);

void file_list_free(FileList *list);
void entry_free(Entry *entry);

/* An entry's bytes: a blob's, a file's as they are on disk, or a symbolic link's target. Returns
 * any trouble. */
char *entry_load(const Repository *repository, const Entry *entry, Content *content);

#endif
