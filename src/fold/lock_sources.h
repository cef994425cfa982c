/* Checks where the new packages of a lock file come from. */
#ifndef PINCER_FOLD_LOCK_SOURCES_H
#define PINCER_FOLD_LOCK_SOURCES_H

#include "fold/lock_records.h"

/* Sets `is_odd` for each that is added or moved, and is not from where it should be, or has lost
 * its checksum, or has an alarming line. */
void find_odd_records(LockRecords *records);

/* Whether the line has a source, an origin or a checksum. */
bool tells_where_from(const LockRecords *records, Bytes line);

#endif
