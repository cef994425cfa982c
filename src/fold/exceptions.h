/* Finds the odd ones out: what is shown, and has a stated edit, or nearly, or should have had it.
 */
#ifndef PINCER_FOLD_EXCEPTIONS_H
#define PINCER_FOLD_EXCEPTIONS_H

#include "fold/statements.h"

/* For each hash of a likeness, the candidate with most places that has it. Zero is empty. */
typedef Tally Likenesses;

void likenesses_add(Likenesses *likenesses, const Candidates *candidates,
                    const Candidate *candidate, const Site *example);

/* Fills in each statement's `odd` places, and marks the lines of those parcels. */
void find_exceptions(Folds *folds, const Candidates *candidates, const Likenesses *likenesses);

/* A change names one statement, and rather one that it nearly has. `number` may be zero. */
void mark_as_exception(Change *change, size_t number, bool is_near);

#endif
