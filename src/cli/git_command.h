/* pincer git [show] [--cached] [REV [REV]] [-- PATH...]: a whole diff of a repository in one
 * process. */
#ifndef PINCER_CLI_GIT_COMMAND_H
#define PINCER_CLI_GIT_COMMAND_H

#include "options/arguments.h"

int run_git(const Arguments *arguments);

#endif
