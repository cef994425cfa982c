/* --help and --version. */
#ifndef PINCER_CLI_HELP_H
#define PINCER_CLI_HELP_H

#include "cli/arguments.h"

/* Returns the exit status. */
int answer_request(Request request);

#endif
