/* Decides which keys become statements, and which parcels fold. */
#ifndef PINCER_FOLD_STATEMENTS_H
#define PINCER_FOLD_STATEMENTS_H

#include "base/tally.h"
#include "fold/parcels.h"

/* A key that may become a statement. */
typedef struct {
    FoldKind kind;
    uint64_t key;
    uint64_t narrow_key; /* that all its sites share, or zero */
    uint64_t spacing;    /* the hash that most of them have */
    size_t spacing_lead;
    size_t places, lines, rows; /* that fold; `rows` counts their headings and context too */
    bool is_dropped;
    size_t number; /* of its statement, from 1 on; zero if it has none */
} Candidate;

typedef struct {
    Parcels *inputs;
    size_t input_count;
    Candidate *candidates; /* A site's `statement` counts these from 1 on. */
    size_t count, capacity;
    Tally by_key;
} Candidates;

/* Sets each site's `statement` and each parcel's `is_folded`. False if nothing is worth folding. */
bool choose_statements(Candidates *candidates);

/* NULL if the site has none that stands. */
static inline Candidate *candidate_of(const Candidates *candidates, const Site *site)
{
    Candidate *candidate =
        site->statement > 0 ? &candidates->candidates[site->statement - 1] : NULL;
    return candidate && !candidate->is_dropped ? candidate : NULL;
}

#endif
