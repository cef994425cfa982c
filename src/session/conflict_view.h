/* Shows each conflict that remains as two word diffs: base to ours, and base to theirs. */
#ifndef PINCER_SESSION_CONFLICT_VIEW_H
#define PINCER_SESSION_CONFLICT_VIEW_H

#include "session/file_merge.h"

/* With `numbered`, the file holds this very result, so its line numbers can be given. */
void show_conflicts(Session *session, const FileMerge *merge, WordRules words, const char *path,
                    bool numbered);

#endif
