/* pincer with no operands: shows the diffs in its input, as git's pager or at the end of a pipe. */
#ifndef PINCER_CLI_PAGER_COMMAND_H
#define PINCER_CLI_PAGER_COMMAND_H

#include "session/session.h"

int run_pager(const Arguments *arguments);

bool pager_can_show(Format format);

typedef enum { COMBINED_SHOWN, COMBINED_LEFT_OUT } CombinedDiffs;

/* Runs the git command `line`, which asks what `call` does, and shows its output in a session that
 * is open. Returns its exit status. */
int show_output_of_git(Session *session, const GitCall *call, const CommandLine *line,
                       CombinedDiffs combined);

#endif
