/* pincer setup [--global] [--all | --pager-only] [--undo] [--dry-run]: makes git use pincer, or
 * takes that back. */
#ifndef PINCER_CLI_SETUP_COMMAND_H
#define PINCER_CLI_SETUP_COMMAND_H

#include "options/arguments.h"

int run_setup(const Arguments *arguments);

#endif
