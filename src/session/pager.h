/* The user's git pager. */
#ifndef PINCER_SESSION_PAGER_H
#define PINCER_SESSION_PAGER_H

#include "git/config.h"

/* The shell command that git would page `command` with, or NULL for none. */
const char *pager_for(const Config *config, const char *command);

/* Whether it is known to show what it is given. Any other may expect a unified diff, and parse it.
 */
bool pager_only_shows(const char *pager);

/* Sends standard output through the pager. The call returns in a child process, while the parent
 * waits for both it and the pager, so that however pincer ends, the shell gets the terminal back
 * only after the pager. */
void start_pager(const char *pager);

#endif
