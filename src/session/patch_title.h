/* Draws a theme's title from the header lines of a piped diff. */
#ifndef PINCER_SESSION_PATCH_TITLE_H
#define PINCER_SESSION_PATCH_TITLE_H

#include "patch/patch.h"
#include "session/session.h"

/* The end of the header lines that a title can stand for. It is the file's `first_line` if they
 * name no file. */
size_t patch_title_end(const Patch *patch, const PatchFile *file);

/* The file has such lines. */
void paint_patch_title(Session *session, const Patch *patch, const PatchFile *file);

#endif
