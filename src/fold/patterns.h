/* Groups the edits of a parcel into sites, and gives each the pattern that it has in common with
 * its like:
 *
 *     - f(a + b)           f(X) → g(X, r)
 *     + g(a + b, r) */
#ifndef PINCER_FOLD_PATTERNS_H
#define PINCER_FOLD_PATTERNS_H

#include "fold/alignment.h"

/* Adds the sites of the latest parcel, and sets its `edits`. */
void add_sites_of_edits(Parcels *parcels, const Alignment *alignment);

/* That side of the pattern of a site, for the caller to free. If it is narrow, its holes are filled
 * in. */
char *pattern_text(const Alignment *alignment, EditSet edits, Side side, bool is_narrow);

/* A name that those edits remove and do not bring back; or nothing. */
Bytes removed_name(const Alignment *alignment, EditSet edits);

#endif
