/* Lists the files of two directory trees. */
#ifndef PINCER_CLI_DIRECTORIES_H
#define PINCER_CLI_DIRECTORIES_H

#include "git/changeset.h"
#include "session/session.h"

/* Every path that has a file on either side, in order, with renames found if the options ask. A
 * symbolic link to a file is followed; any other stands for its target. Under -q, what only one
 * side has is a DELTA_TOLD, as GNU diff tells it. Dies on trouble. */
Changeset list_directories(const Session *session, const char *old, const char *new);

#endif
