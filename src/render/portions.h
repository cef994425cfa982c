/* Cuts the hunks of a comparison by lines into portions that can each be printed by itself. The
 * cuts depend only on the comparison. */
#ifndef PINCER_RENDER_PORTIONS_H
#define PINCER_RENDER_PORTIONS_H

#include "render/long_line.h"

/* Some of a hunk's changes, each with the context above it. */
typedef struct {
    HunkView hunk;
    ChangeList changes;       /* borrowed; empty if it has a slice */
    Change slice;             /* some lines of one side of a change that is too big for a portion */
    const Change *huge_lines; /* if set, the slice is the bytes between two cuts in this pair... */
    LinePlace column;         /* ...and starts here in the new line */
    Extent start[SIDES];      /* empty, and where its first line is */
    bool starts_hunk, ends_hunk;
    bool shows_cr;
} HunkPart;

/* Zero is empty. */
typedef struct {
    HunkPart *parts;
    size_t count, capacity;
    ScanPlace scanned[SIDES]; /* up to its start, if the text has tints */
} Portion;

typedef struct {
    HunkWalk walk;
    bool is_for_screen;
    HunkPart rest; /* of the latest hunk */
    Change uncut;  /* what is left of its first change, if that has been sliced */
    bool is_slicing;
    ChangeList pieces; /* that differ, if that change is a pair of huge lines */
    size_t next_piece;
    LinePlace column; /* of the latest that started a slice */
    size_t count;     /* of the portions so far */
    ScanPlace scanned[SIDES];
} Portioner;

/* Call portioner_free() whatever the status. */
pincer_status portioner_start(Portioner *portioner, const Layout *layout,
                              const Comparison *comparison, bool is_for_screen);
void portioner_free(Portioner *portioner);

/* Replaces `portion`, which has no parts at the end. The caller frees `parts`. */
pincer_status portioner_next(Portioner *portioner, Portion *portion);

static inline ChangeList changes_of_part(HunkPart *part)
{
    return part->changes.count > 0 ? part->changes
                                   : (ChangeList){.items = &part->slice, .count = 1};
}

#endif
