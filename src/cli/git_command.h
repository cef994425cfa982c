/* pincer git [diff | show | log] [FLAG...] [REVISION...] [-- PATH...]: git's diff of a repository,
 * made in one process. */
#ifndef PINCER_CLI_GIT_COMMAND_H
#define PINCER_CLI_GIT_COMMAND_H

#include "options/arguments.h"

int run_git(const Arguments *arguments);

#endif
