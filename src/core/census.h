/* Counts the tokens of a range, and drops those that the other side lacks. */
#ifndef PINCER_CORE_CENSUS_H
#define PINCER_CORE_CENSUS_H

#include "core/method.h"

typedef struct {
    Range whole;
    Range shared;      /* the tokens that occur on both sides: the range to solve */
    uint64_t pairs;    /* of equal tokens, one from each side */
    Index least_edits; /* a lower bound on the distance of `shared` */
    TokenId *storage;  /* behind `shared`, unless that is `whole` itself */
} Census;

pincer_status census_take(Search *search, Range range, Census *census);

/* Leaves the tokens that are flagged in `range` out of `shared`, and counts nothing. */
pincer_status census_of_unflagged(Range range, Census *census);

/* Carries the script of `shared` over to `whole`, and frees the census. */
void census_finish(Census *census);

#endif
