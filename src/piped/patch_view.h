/* Prints piped input. These are PatchHandlers, whose context is a PipedInput. */
#ifndef PINCER_PIPED_PATCH_VIEW_H
#define PINCER_PIPED_PATCH_VIEW_H

#include "piped/patch_files.h"

/* Prints all of it, with the diffs in it drawn our way. */
void show_patch(void *context, const Patch *patch);

/* Prints its files in a format that has no use for the lines of a diff: --stat, HTML or JSON. Each
 * file must be whole in the patch. */
void report_patch(void *context, const Patch *patch);

#endif
