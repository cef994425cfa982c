/* Things that belong together, and so must come from one party. */
#ifndef PINCER_MERGE_KINSHIP_H
#define PINCER_MERGE_KINSHIP_H

#include "merge/regions.h"

/* Takes back each resolution that joins what the parties did to
 *
 *   - fields of one record that are kin: a version's parts, a URL and its checksum, a message and
 *     its translation;
 *   - a release and its entries;
 *   - the conditions of a package's exports; or
 *   - a list, when both gave a number the same new value: it may be the list's length. */
void keep_kin_together(const Merger *merger);

#endif
