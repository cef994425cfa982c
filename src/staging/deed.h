/* One act on the index or the work tree, with all that it takes to undo it. */
#ifndef PINCER_STAGING_DEED_H
#define PINCER_STAGING_DEED_H

#include "staging/versions.h"

typedef enum { DEED_STAGED, DEED_UNSTAGED, DEED_DISCARDED } DeedKind;

typedef struct {
    Holder holder;
    char *path;
    Version before, after;
} DeedStep;

/* Zero has no steps. */
typedef struct {
    DeedKind kind;
    DeedStep steps[2 * SIDES]; /* A rename has two paths, each in the work tree and in the index. */
    size_t step_count;
} Deed;

/* Adds a step from what the path now holds to nothing, for the caller to fill in. This and the rest
 * return any trouble. */
char *deed_add_step(Deed *deed, Holder holder, const char *path, DeedStep **step);

/* Each takes all the steps or none. Before text is discarded, the file is copied to a new folder
 * under `keep`. */
char *deed_do(const Deed *deed, const char *keep);
char *deed_undo(const Deed *deed);

void deed_free(Deed *deed);

#endif
