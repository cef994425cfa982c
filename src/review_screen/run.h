/* Runs a review on the terminal. */
#ifndef PINCER_REVIEW_SCREEN_RUN_H
#define PINCER_REVIEW_SCREEN_RUN_H

#include "screen/session.h"
#include "shelf/feed.h"

/* Whether the options ask for a review, or else `by_default`; and the output can be one. If so, the
 * session starts no pager. */
bool review_prepare(Session *session, bool by_default);

/* Fills and closes the feed. If nothing in it differs, no screen opens. Returns EXIT_SAME,
 * `if_different` or EXIT_TROUBLE. If a file is still being read when the user quits, the program
 * ends here, with that status. */
int review_run(Session *session, Feed feed, int if_different);

#endif
