/* Prints piped input, with the diffs in it drawn our way. */
#ifndef PINCER_SESSION_PATCH_VIEW_H
#define PINCER_SESSION_PATCH_VIEW_H

#include "session/patch_parts.h"

/* A PatchHandler. `viewer` is a PatchViewer. */
void show_patch(void *viewer, const Patch *patch);

#endif
