/* The user's own tools for changing a file, as git would choose them. Each runs on our terminal. */
#ifndef PINCER_GIT_EDITOR_H
#define PINCER_GIT_EDITOR_H

#include "git/config.h"

/* Opens it at `line`, if it is an editor of which we know how. False if it fails. */
bool run_editor(const char *path, size_t line);

/* The user's mergetool, or the one that they had before setup; for the caller to free. NULL if
 * there is none but pincer. */
char *other_mergetool(const Config *config);

/* Whether it has resolved the file. `path` is from the top, where we are. */
bool run_mergetool(const char *tool, const char *path);

#endif
