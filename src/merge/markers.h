/* Reading a file that has conflict markers in it. */
#ifndef PINCER_MERGE_MARKERS_H
#define PINCER_MERGE_MARKERS_H

#include "merge/merge.h"

/* Whether `marked`, with each conflict settled for `party`, is the text of `expected`, and every
 * base section in it is a stretch of `base`. This tells whether a person has edited the file,
 * whatever the style, the labels, and the way its conflicts were grouped. */
bool markers_settle_to(Bytes marked, size_t marker_size, Role party, Bytes base,
                       const MergeResult *expected);

/* Whether every label is "ours", "base" or "theirs", as pincer and `git checkout -m` write them. */
bool markers_have_plain_labels(Bytes marked, size_t marker_size);

#endif
