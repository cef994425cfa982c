/* git starts a driver for each file, so no run of it sees a block that moved between two. Where the
 * user has asked git to colour moves, the first run shows the whole diff and the others nothing. */
#ifndef PINCER_CLI_DRIVER_MOVES_H
#define PINCER_CLI_DRIVER_MOVES_H

#include "screen/session.h"

/* Every run of one diff gets the same answer. `flags` are those of the driver's own command. */
bool is_shown_whole(const Session *session, const GitCall *call, const Arguments *flags);

/* Does this run's share, which may be none. Nothing can be printed after it. */
void show_whole_diff(Session *session, const GitCall *call);

#endif
