/* Second tries at a conflict. Each resolves all of it or leaves it as it is. */
#ifndef PINCER_MERGE_RETRY_H
#define PINCER_MERGE_RETRY_H

#include "merge/regions.h"

/* Edits merge if an unchanged word stands between them. Outside code, line breaks that only moved
 * merge with any edit. */
pincer_status retry_by_words(const Merger *merger, Region *region);

/* Edits of whole lines merge even if they touch, where their order is not in doubt. */
pincer_status retry_by_lines(const Merger *merger, Region *region);

/* Keeps the imports, keys, functions or changelog entries that both added in one place. */
pincer_status retry_by_additions(const Merger *merger, Region *region);

/* Puts a whole new item beside whatever the other party did there. */
pincer_status retry_by_items(const Merger *merger, Region *region);

/* Merges lines that are kept sorted as a set. */
pincer_status retry_as_sorted(const Merger *merger, Region *region);

/* Takes a party's lines if they hold all of the other's edit. */
void retry_by_covering(const Merger *merger, Region *region);

/* Takes a party's lines if all that the other has besides is different spacing. */
void retry_by_spacing(const Merger *merger, Region *region);

/* Carries one party's edits along with a block that the other moved, in all conflicts. */
pincer_status retry_by_moves(Merger *merger);

#endif
