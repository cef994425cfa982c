/* A lock file as its list of packages that are added, removed, or moved between versions. */
#ifndef PINCER_FOLD_LOCK_FILE_H
#define PINCER_FOLD_LOCK_FILE_H

#include "fold/lock_formats.h"
#include "fold/parcels.h"

/* False, with nothing added, unless the input is the whole of one. */
bool add_lock_file(Parcels *parcels, const LockFormat *format);

#endif
