/* Replaces a file whole or not at all. Each function dies on failure, with the file untouched. */
#ifndef PINCER_OS_REPLACE_H
#define PINCER_OS_REPLACE_H

#include "render/output.h"

typedef struct {
    Output out; /* for the new contents */
    int descriptor;
    char *target; /* with symbolic links resolved */
    char *temporary;
    bool is_named; /* otherwise the new file vanishes however we are killed */
} Replacement;

/* The new file gets the old one's mode and, if it can, its owner. A device or a pipe cannot be
 * replaced, and is written to as it is. */
void replacement_open(Replacement *replacement, const char *path);
void replacement_commit(Replacement *replacement);

/* Both at once. */
void replace_file(const char *path, Bytes bytes);

#endif
