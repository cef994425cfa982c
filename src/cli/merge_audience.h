/* A resolution that cannot be reported is not made. This tells whether it can be. */
#ifndef PINCER_CLI_MERGE_AUDIENCE_H
#define PINCER_CLI_MERGE_AUDIENCE_H

#include <stdbool.h>

/* Whether we run under git, and what we write to standard error reaches neither a person, nor a
 * file, nor a program that could show it. Outside git, whoever discards it has chosen to. */
bool git_hides_our_reports(bool is_called_by_git);

#endif
