/* Of two edits to a version, finds the higher; and keeps a merge from making up a third. */
#ifndef PINCER_MERGE_VERSIONS_H
#define PINCER_MERGE_VERSIONS_H

#include "merge/regions.h"

/* Settles a copy of a conflict, in which each line that both parties changed must differ first in a
 * version. Otherwise it stays a conflict. */
pincer_status take_higher_versions(const Merger *merger, Region *region);

/* Resolves each conflict in that way, where nothing but versions is at stake. */
pincer_status settle_versions(const Merger *merger);

/* For two headings in a changelog. What is unreleased is the newest. */
bool is_newer_release(Bytes heading, Bytes other);

/* Makes a settled region a conflict again if it has a version or date that no input has there. */
pincer_status refuse_made_up_versions(const Merger *merger, Region *region);

#endif
