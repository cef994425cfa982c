/* Shows each conflict that remains as two word diffs: base to ours, and base to theirs. */
#ifndef PINCER_MERGING_CONFLICT_VIEW_H
#define PINCER_MERGING_CONFLICT_VIEW_H

#include "merging/open_conflicts.h"

/* With `numbered`, the file holds this very result, so its line numbers can be given. */
void show_conflicts(Session *session, const FileMerge *merge, WordRules words, const char *path,
                    bool numbered);

/* One of `count`, from 0, with its proposals. */
void show_open_conflict(Session *session, const OpenConflict *conflict, WordRules words,
                        const char *path, size_t index, size_t count);

#endif
