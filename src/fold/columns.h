/* Columns that were added to a table, or removed from it. */
#ifndef PINCER_FOLD_COLUMNS_H
#define PINCER_FOLD_COLUMNS_H

#include "fold/parcels.h"

/* False, with nothing added, unless the input is such a table. */
bool add_columns(Parcels *parcels);

#endif
