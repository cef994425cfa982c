/* pincer as git's external diff. */
#ifndef PINCER_CLI_DRIVER_H
#define PINCER_CLI_DRIVER_H

#include "options/arguments.h"

/* How many of the last words are git's arguments: 1, 7, 8 or 9; or 0 if git is not the caller. */
size_t driver_argument_count(Words words);

int run_driver(const Arguments *flags, Words from_git);

#endif
