/* Finds the keys that repeat. Each is a candidate for a statement. */
#ifndef PINCER_FOLD_CANDIDATES_H
#define PINCER_FOLD_CANDIDATES_H

#include "base/tally.h"
#include "fold/parcels.h"

enum { FEWEST_REPEATS = 3 };

typedef struct {
    FoldKind kind;
    uint64_t key;
    bool is_narrow;      /* its key is a site's narrow one */
    size_t places, rows; /* that it folds; `rows` counts their headings and context too */
    size_t own_rows;     /* about how many it takes to state */
    bool is_dropped;
    Statement *statement; /* once it has been made */
} Candidate;

typedef struct {
    Parcels *inputs;
    size_t input_count;
    Crew *crew;            /* optional */
    Candidate *candidates; /* A site's `candidate` counts these from 1 on. */
    size_t count, capacity;
    Tally by_key;
} Candidates;

/* Sets each site's `candidate`. No edit has more than one. */
void find_candidates(Candidates *candidates);

/* NULL if the site has none that stands. */
static inline Candidate *candidate_of(const Candidates *candidates, const Site *site)
{
    Candidate *candidate =
        site->candidate > 0 ? &candidates->candidates[site->candidate - 1] : NULL;
    return candidate && !candidate->is_dropped ? candidate : NULL;
}

#endif
