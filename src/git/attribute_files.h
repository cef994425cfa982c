/* Looks into the files that set attributes, to learn whether git need be asked about them. */
#ifndef PINCER_GIT_ATTRIBUTE_FILES_H
#define PINCER_GIT_ATTRIBUTE_FILES_H

#include "git/repository.h"

/* Whether libgit2 can be trusted with a path's attributes. It reads macros, quoted patterns and
 * some other forms otherwise than git, so every line that could apply must be plain.
 * `repository` has a handle, and `path` starts at the top of the work tree. */
bool attribute_files_are_plain(const Repository *repository, const char *path);

/* Whether the files that bear on every path, or the one here, may say how any is diffed. */
bool attribute_files_may_set_diff(const Config *config);

#endif
