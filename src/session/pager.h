/* The user's git pager. */
#ifndef PINCER_SESSION_PAGER_H
#define PINCER_SESSION_PAGER_H

#include "git/config.h"

/* If standard output is a terminal, sends it through the pager that git would use for `command`.
 * The call then returns in a child process, while the parent waits for both it and the pager, so
 * that however pincer ends, the shell gets the terminal back only after the pager. */
void start_pager(const Config *config, const char *command);

#endif
