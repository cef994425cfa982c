/* The ways in which a statement could account for a parcel. */
#ifndef PINCER_FOLD_SITES_H
#define PINCER_FOLD_SITES_H

#include "fold/alignment.h"

/* Adds the sites of the latest parcel, and sets its `edits`. `alignment` is the parcel's, or NULL
 * if its sides are too unlike. */
void add_sites(Parcels *parcels, const Alignment *alignment);

#endif
