/* Lists the files of two directory trees side by side. */
#ifndef PINCER_CLI_DIRECTORIES_H
#define PINCER_CLI_DIRECTORIES_H

#include "git/changeset.h"

/* Every file that is in either tree, by its path below the top. A symbolic link to a file is
 * followed, since `git difftool --dir-diff` passes files so; any other stands for its target. */
Changeset list_directories(const char *old, const char *new);

#endif
