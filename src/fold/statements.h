/* Decides which parcels fold, and so which candidates are worth stating. */
#ifndef PINCER_FOLD_STATEMENTS_H
#define PINCER_FOLD_STATEMENTS_H

#include "fold/candidates.h"

/* Sets each parcel's `is_folded`, and drops the other candidates. False if none stands. */
bool choose_statements(Candidates *candidates);

/* The candidate by which that site tells of its parcel, or NULL. */
static inline Candidate *stated_by(const Candidates *candidates, const Parcel *parcel,
                                   const Site *site)
{
    return site->kind == parcel->kind ? candidate_of(candidates, site) : NULL;
}

#endif
