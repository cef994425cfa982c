/* Counts the tokens of a range, and leaves those that the other side lacks out of the search. */
#ifndef PINCER_CORE_SHARED_TOKENS_H
#define PINCER_CORE_SHARED_TOKENS_H

#include "core/method.h"

typedef struct {
    Range whole;
    Range range;        /* the tokens that occur on both sides: the range to solve */
    uint64_t pairs;     /* of equal tokens, one from each side */
    Index least_edits;  /* a lower bound on the distance of `range` */
    Index enough_edits; /* an upper bound on it */
    TokenId *storage;   /* behind `range`, unless that is `whole` itself */
} SharedTokens;

pincer_status shared_tokens_find(Search *search, Range range, SharedTokens *shared);

/* The same with the flagged tokens of `range` as those that are left out. It counts nothing. */
pincer_status shared_tokens_unflagged(Range range, SharedTokens *shared);

/* Carries the script of `range` over to `whole`, and frees the shared. */
void shared_tokens_finish(SharedTokens *shared);

#endif
