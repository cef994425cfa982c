/* pincer merge OURS BASE THEIRS: merges three files, also as git's merge driver and mergetool. */
#ifndef PINCER_CLI_MERGE_COMMAND_H
#define PINCER_CLI_MERGE_COMMAND_H

#include "options/arguments.h"

int run_merge(const Arguments *arguments);

#endif
