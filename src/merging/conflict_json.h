/* A file's conflicts and their proposals, as one line for an editor. docs/formats.md has the
 * schema. */
#ifndef PINCER_MERGING_CONFLICT_JSON_H
#define PINCER_MERGING_CONFLICT_JSON_H

#include "merging/open_conflicts.h"

/* `text` is what the conflicts stand in. It is printed too, if the reader has no file to get it
 * from. `obstacle` is optional: why pincer cannot help with the file. */
void print_conflicts_as_json(Output *out, const char *path, Bytes text, bool with_text,
                             const OpenConflicts *conflicts, const char *obstacle);

#endif
