/* git starts a driver for each file. Sometimes it is better that the first run shows the whole
 * diff, and the others nothing: to see blocks that moved between files, or to start git only once
 * where git is to draw them all. */
#ifndef PINCER_CLI_DRIVER_WHOLE_H
#define PINCER_CLI_DRIVER_WHOLE_H

#include "screen/session.h"

typedef enum { SHOWN_BY_FILE, WHOLE_WITH_MOVES, WHOLE_BY_GIT } Wholeness;

/* Every run of one diff gets the same answer. */
Wholeness wholeness_of(const Session *session, const GitCall *call, bool may_show_moves);

/* Does this run's share, which may be none, and returns whether git drew anything for it. Nothing
 * can be printed after it. */
bool show_whole_diff(Session *session, const GitCall *call, Wholeness wholeness);

#endif
