/* Of two edits to a version, finds the higher. */
#ifndef PINCER_MERGE_VERSIONS_H
#define PINCER_MERGE_VERSIONS_H

#include "merge/regions.h"

/* The party whose line has the higher version; BASE if they do not first differ in one. */
Role higher_version(Bytes ours, Bytes theirs);

/* Settles a copy of a conflict, in which each line that both parties changed must differ first in a
 * version. Otherwise it stays a conflict. */
pincer_status take_higher_versions(const Merger *merger, Region *region);

#endif
