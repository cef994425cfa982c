/* Draws a theme's title from the header lines of a piped diff. */
#ifndef PINCER_SESSION_PATCH_TITLE_H
#define PINCER_SESSION_PATCH_TITLE_H

#include "session/patch_parts.h"

/* The file has a header. */
void paint_patch_title(const PatchViewer *viewer, const PatchFile *file);

#endif
