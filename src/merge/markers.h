/* Reading a file that has conflict markers in it. */
#ifndef PINCER_MERGE_MARKERS_H
#define PINCER_MERGE_MARKERS_H

#include "merge/merge.h"

/* Whether `marked`, with each conflict settled for `party`, is the text of `expected`, and every
 * base section in it is a stretch of `base`. This tells whether a person has edited the file,
 * whatever the style, the labels, and the way its conflicts were grouped. */
bool markers_settle_to(Bytes marked, size_t marker_size, Role party, Bytes base,
                       const MergeResult *expected);

/* Whether some line could open a conflict, with a marker of the usual size or longer. */
bool markers_occur(Bytes text);

/* Sets each role's label to that of its first marker, or to nothing if it has none. Returns whether
 * all its other markers have the same. */
bool markers_read_labels(Bytes marked, size_t marker_size, Bytes labels[ROLES]);

#endif
