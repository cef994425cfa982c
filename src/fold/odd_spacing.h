/* Finds the places of a repeated edit whose white space says something that the others' does not.
 */
#ifndef PINCER_FOLD_ODD_SPACING_H
#define PINCER_FOLD_ODD_SPACING_H

#include "fold/candidates.h"

/* Sets `has_odd_spacing` in the parcels and sites of the candidates that stand. */
void find_odd_spacing(const Candidates *candidates);

#endif
