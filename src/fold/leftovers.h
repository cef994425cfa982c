/* Finds where the changed files still have a name that an edit has replaced in most places. */
#ifndef PINCER_FOLD_LEFTOVERS_H
#define PINCER_FOLD_LEFTOVERS_H

#include "fold/fold.h"

/* Fills in each statement's ODD_LEFT. */
void find_leftovers(Folds *folds);

#endif
