/* Chooses between git's look and a theme, and what else a screen gets. */
#ifndef PINCER_SCREEN_LOOK_H
#define PINCER_SCREEN_LOOK_H

#include "changeset/file_pair.h"
#include "screen/session.h"

bool look_is_themed(const Session *session);

/* Gives the painter its colours and tabs, if it has none yet. This may ask the terminal, so it is
 * put off until there is something to show. */
void look_settle(Session *session);

/* The same, but it always fills the session's palette: without colours, attributes must do. */
void look_settle_for_whole_screen(Session *session);

/* Whether the output is read by a person, and so may have more in it than a patch does. */
bool look_has_extras(const Session *session);

/* The link to the new file, which lasts as long as the pair. */
Link look_link_to(const Session *session, FilePair *pair);

#endif
