/* pincer with no operands: shows the diffs in its input, as git's pager or at the end of a pipe. */
#ifndef PINCER_CLI_PAGER_COMMAND_H
#define PINCER_CLI_PAGER_COMMAND_H

#include "session/session.h"

int run_pager(const Arguments *arguments);

bool pager_can_show(Format format);

/* Shows all that comes from `descriptor` in a session that is open. `call` is that of the git which
 * writes it. */
void show_piped_input(Session *session, const GitCall *call, int descriptor);

#endif
