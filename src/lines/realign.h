/* Finds the script over a few hundred lines that keeps what a reader values most. */
#ifndef PINCER_LINES_REALIGN_H
#define PINCER_LINES_REALIGN_H

#include "text/tokens.h"

typedef struct {
    const Tokens *lines;  /* of each side */
    Range range;          /* their ids, as from intern_tokens(), and a shortest script */
    Sequence around;      /* those of the old lines together with some above and below them */
    size_t most_matches;  /* of equal lines, that are worth the time */
    bool weighs_likeness; /* of the changed lines, which takes longer */
    bool is_code;
} Realignment;

/* Sets the flags anew, unless the lines are too repetitive. */
pincer_status realign(const Realignment *task, bool *solved);

#endif
