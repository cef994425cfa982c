/* Makes the statements from the candidates that stand: their words and places. */
#ifndef PINCER_FOLD_PLACES_H
#define PINCER_FOLD_PLACES_H

#include "fold/statements.h"

/* Fills in the rest of the folds. */
void state_folds(Folds *folds, Candidates *candidates);

#endif
