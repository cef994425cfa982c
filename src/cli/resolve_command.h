/* pincer resolve [PATH...]: retries the files that a stopped merge left in conflict. */
#ifndef PINCER_CLI_RESOLVE_COMMAND_H
#define PINCER_CLI_RESOLVE_COMMAND_H

#include "options/arguments.h"

int run_resolve(const Arguments *arguments);

#endif
