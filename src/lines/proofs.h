/* Proofs that a script is a shortest one, which need no search. */
#ifndef PINCER_LINES_PROOFS_H
#define PINCER_LINES_PROOFS_H

#include "text/diff_options.h"

/* If no line is both removed and added, then each changed line is one that its side has more
 * often than the other, and every script must change as many. False proves nothing. */
pincer_status prove_minimal(const DiffOptions *options, const Bytes text[SIDES],
                            const ChangeList *changes, bool *proven);

/* If no removed line is anywhere in the new text, and no added line in the old, then this is the
 * only shortest script. The memory needed goes with the changes, not with the texts. */
pincer_status prove_only_shortest(const DiffOptions *options, const Bytes text[SIDES],
                                  const ChangeList *changes, bool *proven);

#endif
