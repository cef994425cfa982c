/* Lists the files of two directory trees. */
#ifndef PINCER_CLI_DIRECTORIES_H
#define PINCER_CLI_DIRECTORIES_H

#include "git/file_list.h"
#include "screen/session.h"

/* Every path that has a file on either side, in order, with renames found if the options ask. What
 * differs but is no file, and under -q all that only one side has, is a DELTA_PREFORMATTED in the
 * words of GNU diff. What cannot be listed is a DELTA_FAILED. With `has_git`, anything called .git
 * is left out, and that is set if there was any. */
FileList list_directories(const Session *session, char *old, char *new, bool *has_git);

#endif
