/* Two files that are named on the command line. */
#ifndef PINCER_CLI_TWO_FILES_H
#define PINCER_CLI_TWO_FILES_H

#include "screen/report.h"

bool is_standard_input(const char *operand);
bool is_directory(const Options *options, const char *operand);

/* Under -N a missing file is an empty one. hg names a removed file that is not there. */
bool is_taken_as_empty(const Options *options, char *const operands[SIDES], Side side);

void report_two_files(Report *report, char *const files[SIDES]);

/* Returns as review_run() does. */
int review_two_files(Session *session, char *const files[SIDES], int if_different);

#endif
