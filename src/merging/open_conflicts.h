/* The conflicts whose markers are still in a text, each with its proposals. The text may have been
 * edited since the merge, so they are found by their markers. */
#ifndef PINCER_MERGING_OPEN_CONFLICTS_H
#define PINCER_MERGING_OPEN_CONFLICTS_H

#include "merging/file_merge.h"

typedef struct {
    Span
        span; /* what a proposal replaces: the markers, and any lines of the conflict around them */
    size_t line; /* where that starts, from 1 */
    Content part[ROLES];
    bool has_base;  /* an edited conflict has none, unless its markers show it */
    bool is_placed; /* so that its lines in each stage are known */
    Extent lines[ROLES];
    Resolution resolution; /* UNRESOLVED, unless pincer has settled it and there are no markers */
    Proposals *proposals;
} OpenConflict;

static inline void parts_of(const OpenConflict *conflict, Bytes parts[ROLES])
{
    for (Role role = OURS; role < ROLES; role++)
        parts[role] = conflict->part[role].bytes;
}

/* Makes that party's text the first proposal, unless it is BASE. */
void put_side_first(OpenConflict *conflict, Role party);

/* Zero is empty. */
typedef struct {
    OpenConflict *items;
    size_t count, capacity;
} OpenConflicts;

/* `merges` were made with proposals, and tell of the conflicts that are as they left them. The
 * earlier come first. */
OpenConflicts open_conflicts_find(Bytes text, const MergeOptions *options, const FileMerge merges[],
                                  size_t merge_count);

/* Adds the resolutions of `merge` that `text` still has, each in its place among the conflicts. */
void open_conflicts_add_resolved(OpenConflicts *conflicts, Bytes text, const MergeOptions *options,
                                 const FileMerge *merge);

void open_conflicts_free(OpenConflicts *conflicts);

#endif
