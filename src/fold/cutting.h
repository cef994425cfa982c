/* Cuts the changes of one input into parcels, and finds their sites. */
#ifndef PINCER_FOLD_CUTTING_H
#define PINCER_FOLD_CUTTING_H

#include "fold/parcels.h"

/* `heeds_attribute` is false if the changeset itself says which files are generated. */
void cut_into_parcels(Parcels *parcels, bool heeds_attribute);

/* That of every site of FOLD_SPACING. */
enum { SPACING_KEY = 1 };

#endif
