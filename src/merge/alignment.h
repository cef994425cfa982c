/* Which lines of one text are which lines of another, for a merge. Nothing here is guessed.
 * Each call fills the empty `changes`, which the caller frees whatever the status. */
#ifndef PINCER_MERGE_ALIGNMENT_H
#define PINCER_MERGE_ALIGNMENT_H

#include "text/change.h"
#include "text/diff_options.h"

/* The changes that git's merge would see. `algorithm` is as in MergeOptions. */
pincer_status align_as_git(const DiffOptions *options, Algorithm algorithm, const Bytes text[SIDES],
                           ChangeList *changes);

/* The same, but where a shortest script does better than git's, with or without regard to white
 * space, all of that stretch is one change. So each line that stays matched is matched so by git
 * and by some shortest script. Sets `unproven` if the budget is not enough to find one. */
pincer_status align_with_proof(const DiffOptions *options, Algorithm algorithm,
                               const Bytes text[SIDES], ChangeList *changes);

#endif
