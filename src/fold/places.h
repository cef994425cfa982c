/* Makes the statements from the candidates that stand: their words, places and exceptions. */
#ifndef PINCER_FOLD_PLACES_H
#define PINCER_FOLD_PLACES_H

#include "fold/statements.h"

/* Fills in all but the inputs. */
void state_folds(Folds *folds, Candidates *candidates);

#endif
