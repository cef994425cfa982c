/* pincer git [diff | show | log] [FLAG...] [REVISION...] [-- PATH...]: git's diff of a repository,
 * made in one process. */
#ifndef PINCER_CLI_GIT_COMMAND_H
#define PINCER_CLI_GIT_COMMAND_H

#include "screen/session.h"

int run_git(const Arguments *arguments);

/* For a review that `git diff` or `git difftool -d` has started: lists the files as `git pincer`
 * would, so that they can be staged and listed again. False if that cannot be done. `unread` is the
 * descriptor on which git is writing its own patch, or -1. */
bool review_callers_diff(Session *session, const GitCall *call, int unread, int *status);

#endif
