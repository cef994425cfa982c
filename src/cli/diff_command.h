/* pincer [diff] OLD NEW: compares two files, pipes or directories. */
#ifndef PINCER_CLI_DIFF_COMMAND_H
#define PINCER_CLI_DIFF_COMMAND_H

#include "options/arguments.h"

int run_diff(const Arguments *arguments);

#endif
