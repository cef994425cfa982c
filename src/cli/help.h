/* --help and --version. */
#ifndef PINCER_CLI_HELP_H
#define PINCER_CLI_HELP_H

#include "options/arguments.h"

/* Returns the exit status. */
int answer_request(Request request);

#endif
