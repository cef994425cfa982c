/* git pincer blame: who wrote each word. */
#ifndef PINCER_CLI_BLAME_COMMAND_H
#define PINCER_CLI_BLAME_COMMAND_H

#include "options/arguments.h"

/* Whether those words of `git pincer` start with "blame", and that is no revision or path. */
bool asks_for_blame(Words words);

int run_blame(const Arguments *arguments);

#endif
