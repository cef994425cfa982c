/* --help, --help-all and --version. */
#ifndef PINCER_CLI_HELP_H
#define PINCER_CLI_HELP_H

#include "cli/commands.h"

/* `command` is the one that was named, if any. */
int answer_request(Request request, const Command *command);

#endif
