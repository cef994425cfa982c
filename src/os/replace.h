/* The one way to replace a user's file: whole or not at all, and only if it is still what we read.
 * Each function dies if the system fails it, with the file untouched. */
#ifndef PINCER_OS_REPLACE_H
#define PINCER_OS_REPLACE_H

#include "render/output.h"

/* What a file held at one time. It is zero for one that is missing, or is no regular file. */
typedef struct {
    bool exists;
    uint64_t hash;
} Fingerprint;

Fingerprint fingerprint_of(Bytes content);

/* Call it before reading the file, so that an edit between the two is noticed too. */
Fingerprint fingerprint_of_file(const char *path);

/* Why the file must be left as it is, such as "it is read-only"; or NULL. */
const char *replacement_obstacle(const char *path, Fingerprint as_read);

typedef enum {
    BY_RENAMING,    /* a new file over the old */
    BY_OVERWRITING, /* from a temporary file, where a new one could not stand in for the old */
    BY_STREAMING,   /* to a device or a pipe */
} ReplacementMethod;

typedef struct {
    Output out; /* for the new contents */
    ReplacementMethod method;
    int descriptor;
    char *target; /* with symbolic links resolved */
    char *temporary;
    bool is_named; /* otherwise the new file vanishes however we are killed */
} Replacement;

/* The file keeps its mode, its owner, its extended attributes and its other names. */
void replacement_open(Replacement *replacement, const char *path);

/* Returns NULL, or the obstacle because of which nothing was done. */
__attribute__((warn_unused_result)) const char *replacement_commit(Replacement *replacement,
                                                                   Fingerprint as_read);

/* Both at once. */
__attribute__((warn_unused_result)) const char *replace_file(const char *path, Fingerprint as_read,
                                                             Bytes bytes);

/* Dies of an obstacle, unless it is NULL. */
void must_be_replaced(const char *path, const char *obstacle);

#endif
