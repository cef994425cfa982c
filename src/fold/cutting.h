/* Cuts the changes of one input into parcels, and finds their sites. */
#ifndef PINCER_FOLD_CUTTING_H
#define PINCER_FOLD_CUTTING_H

#include "fold/parcels.h"
#include "text/hunks.h"

/* Takes that range of the changes. It fails only if it is cancelled. */
pincer_status cut_into_parcels(Parcels *parcels, Hunk changes);

#endif
