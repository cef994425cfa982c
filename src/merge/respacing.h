/* Space that means nothing to a language is no edit, and may stand between or inside real ones:
 *
 *     base     f() {        ours   f ()        theirs   f() {        merges to   f ()
 *                  a();            {                        a();                 {
 *              }                     a ();                  b();                   a ();
 *                                  }                    }                          b();
 *                                                                                } */
#ifndef PINCER_MERGE_RESPACING_H
#define PINCER_MERGE_RESPACING_H

#include "merge/edits.h"

/* Gives each edit of words that only lays code out otherwise a kind for which is_layout() holds.
 * Returns whether there is one. */
bool mark_respacing(const Merger *merger, const Region *region, Edits *edits);

/* Makes all the edits. Respacing gives way where it meets the other party's edit, whose lines are
 * then indented to match. Sets `clashes` if both respaced one place, in different ways. */
pincer_status splice_with_respacing(const Merger *merger, const Edits *edits, Region *region,
                                    bool *clashes);

#endif
