/* Reading a file that has conflict markers in it. */
#ifndef PINCER_MERGE_MARKERS_H
#define PINCER_MERGE_MARKERS_H

#include "merge/merge.h"

/* Whether `marked`, with each conflict settled for `party`, is the text of `expected`, and every
 * base section in it is a stretch of `base`. This tells whether a person has edited the file,
 * whatever the style, the labels, and the way its conflicts were grouped. */
bool markers_settle_to(Bytes marked, size_t marker_size, Role party, Bytes base,
                       const MergeResult *expected);

typedef struct {
    Span span; /* with its markers */
    Span part[ROLES];
    bool has_base;
} MarkedConflict;

/* The first whole conflict from offset `at` on. */
bool markers_next_conflict(Bytes marked, size_t marker_size, size_t at, MarkedConflict *conflict);

/* Whether some line opens or closes a conflict, even one that is no longer whole. */
bool markers_remain(Bytes text, size_t marker_size);

/* Whether some line could open a conflict, with a marker of the usual size or longer. */
bool markers_occur(Bytes text);

/* Sets each role's label to that of its first marker, or to nothing if it has none. Returns whether
 * all its other markers have the same. */
bool markers_read_labels(Bytes marked, size_t marker_size, Bytes labels[ROLES]);

#endif
