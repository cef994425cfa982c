/* Shows each conflict that remains as two word diffs, base to ours and base to theirs, and says why
 * it arose. */
#ifndef PINCER_MERGING_CONFLICT_VIEW_H
#define PINCER_MERGING_CONFLICT_VIEW_H

#include "merging/explanation.h"

/* A line for each side. */
void show_situation(Session *session, const Situation *situation);

/* With `numbered`, the file holds this very result, so its line numbers can be given. */
void show_conflicts(Session *session, Explainer *explainer, const FileMerge *merge, bool numbered);

/* For a file that one side has deleted. */
void show_deletion(Session *session, Explainer *explainer);

#endif
