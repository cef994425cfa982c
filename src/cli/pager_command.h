/* pincer with no operands: shows the diffs in its input, as git's pager or at the end of a pipe. */
#ifndef PINCER_CLI_PAGER_COMMAND_H
#define PINCER_CLI_PAGER_COMMAND_H

#include "screen/session.h"

int run_pager(const Arguments *arguments);

/* What becomes of the diffs in the input. */
typedef enum { DIFFS_SHOWN, DIFFS_SHOWN_UNLESS_COMBINED, DIFFS_ARE_TEXT } DiffHandling;

/* Runs the git command `line`, which asks what `call` does, and shows its output in a session that
 * is open. Returns its exit status. */
int show_output_of_git(Session *session, const GitCall *call, const CommandLine *line,
                       DiffHandling diffs);

#endif
