/* A file's conflicts and their proposals, as one line for an editor. docs/reference/formats.md has
 * the schema. */
#ifndef PINCER_MERGING_CONFLICT_JSON_H
#define PINCER_MERGING_CONFLICT_JSON_H

#include "merging/explanation.h"
#include "merging/open_conflicts.h"

typedef struct {
    const char *path;
    Bytes text;     /* that the conflicts stand in */
    bool with_text; /* as the reader has no file to get it from */
    OpenConflicts conflicts;
    const char *obstacle; /* optional: why pincer cannot help with the file */
    Explainer *explainer; /* optional */
    bool is_deleted;      /* on one side */
} ConflictReport;

/* It may put the proposals in another order. */
void print_conflicts_as_json(Output *out, const ConflictReport *report);

#endif
