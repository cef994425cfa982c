/* Guesses what a mistyped word was meant to be. */
#ifndef PINCER_OPTIONS_SUGGEST_H
#define PINCER_OPTIONS_SUGGEST_H

#include "base/bytes.h"

/* Start it as {.typed = ...}, and offer it each candidate. */
typedef struct {
    Bytes typed;
    Bytes best; /* empty while none is close enough */
    size_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, Bytes candidate);

#endif
