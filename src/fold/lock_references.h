/* The lines of a lock file that name other packages, as those of a list of dependencies do. */
#ifndef PINCER_FOLD_LOCK_REFERENCES_H
#define PINCER_FOLD_LOCK_REFERENCES_H

#include "fold/lock_records.h"

/* Whether the changed line says no more than that packages are added, removed or moved. It lies in
 * the text of `side`, and in `record` if that is not NULL. `facing` is the line of the other side
 * that it replaces, or nothing. */
bool only_refers(LockRecords *records, Side side, const LockRecord *record, Bytes line,
                 Bytes facing);

#endif
