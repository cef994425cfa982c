/* Groups the changes of a comparison into hunks, and gives each its context. */
#ifndef PINCER_ROWS_HUNK_FINDER_H
#define PINCER_ROWS_HUNK_FINDER_H

#include "compare/emphasis.h"
#include "text/hunks.h"

/* Flags for what a hunk's heading tells the reader. */
typedef enum {
    REMARK_NO_WORD_VIEW = 1,
    REMARK_UNMARKED_WORDS = 2,
    REMARK_MISSED_MOVES = 4,
    REMARK_NOT_UTF8 = 8,
} Remark;

/* A hunk with its context. A finder sets the first three members. */
typedef struct {
    ChangeList changes; /* borrowed; in a hunk by words, some may reach outside it */
    Extent lines[SIDES];
    const char *layout_note; /* if only its layout differs: all there is to show of it */
    const Comparison *comparison;
    size_t
        lines_above[SIDES]; /* add it to a line of those texts for that of the file; it may wrap */
    const Emphasis *emphasis; /* of the lines that are being read */
    Bytes heading;
    unsigned remarks;
    bool shows_cr; /* a CR at a line's end is news, since not every line has one */
} HunkView;

/* Set the first two, and leave the rest zero. */
typedef struct {
    const Comparison *comparison;
    HunkSpacing spacing;
    Hunk latest;
    size_t given, given_end; /* the patch's hunk that it is in, and the first change beyond that */
} HunkFinder;

/* Finds the next hunk among `changes`, which are of whole lines. Its context leaves out the new
 * text before offset `shown`. For a comparison by words it gives only the new lines. False if there
 * is none. */
bool find_hunk(HunkFinder *finder, const ChangeList *changes, size_t shown, HunkView *hunk);

/* The next hunk just as the patch that the comparison came from has it. It may have no changes. */
bool find_given_hunk(HunkFinder *finder, HunkView *hunk);

#endif
