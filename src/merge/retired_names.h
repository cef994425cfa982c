/* Spots a merge that uses a name which one party has retired: the base has it, and that party's
 * text has it nowhere. In a backport, that is a name which the older branch does not have yet. */
#ifndef PINCER_MERGE_RETIRED_NAMES_H
#define PINCER_MERGE_RETIRED_NAMES_H

#include "base/tally.h"
#include "merge/regions.h"

/* Fills an empty tally for each party with the names that it retired and the other still uses. */
pincer_status find_retired_names(const Merger *merger, Tally retired[PARTIES]);

bool uses_any_name(const Merger *merger, Bytes text, const Tally *names);

#endif
