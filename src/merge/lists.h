/* Merges a list by its members, on one line or many, and puts the commas where they then belong.
 *
 *     base     import { a } from "m";
 *     ours     import { a, b } from "m";        merges to   import { a, b, c } from "m";
 *     theirs   import { a, c } from "m"; */
#ifndef PINCER_MERGE_LISTS_H
#define PINCER_MERGE_LISTS_H

#include "merge/regions.h"

/* Resolves the conflict if the list is a set: of imports, or of members with keys. */
pincer_status retry_as_set(const Merger *merger, Region *region);

/* Settles a copy of a conflict in any list. Where both add in one place, the members of `first` go
 * first, and it is settled BY_KEEPING_BOTH; if that is BASE, they must not. Otherwise it stays a
 * conflict. */
pincer_status merge_as_list(const Merger *merger, Region *region, Role first);

#endif
