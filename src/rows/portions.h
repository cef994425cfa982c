/* The way to a comparison's rows. They are cut into portions of some 64 KiB of text:
 *
 *     comparison ─► rows_open() ─► rows_next_portion() ─► portion_read() ─► a Row at a time
 *
 * Cutting goes forward, and is cheap since it looks into no line. A portion needs nothing of the
 * others, so a stream reads several at once, and a viewer can seek: it keeps the portions, and
 * reads any of them, in any order and as often as it likes. The cuts depend only on the
 * comparison and the rules. */
#ifndef PINCER_ROWS_PORTIONS_H
#define PINCER_ROWS_PORTIONS_H

#include "language/heading.h"
#include "rows/excerpts.h"
#include "rows/word_hunks.h"

#include <stdatomic.h>

/* How the lines of a hunk become rows. A comparison by words has only one way. */
typedef enum {
    ARRANGE_STACKED,  /* a change's old lines, then its new ones */
    ARRANGE_FACING,   /* each old line beside the new line that it became */
    ARRANGE_BY_SIDE,  /* all the old lines of a hunk, then all the new ones, with no excerpts */
    ARRANGE_AS_GIVEN, /* a heading for each hunk of a piped patch; the view prints the lines */
} Arrangement;

typedef struct {
    const Vector *vector;
    Arrangement arrangement;
    HunkSpacing spacing;
    const HeadingRules *headings;
    const DiffOptions *emphasis; /* how to compare the words of changed lines; NULL not to */
    size_t shortest_fold;        /* lines of a block that moved unchanged; zero folds none */
    bool in_blocks;   /* one row holds a whole run of lines, for a view that only copies them */
    bool whole_lines; /* long ones are not abridged */
    bool has_remarks; /* on text that is not UTF-8, and on aids to reading that are lacking */
    /* A viewer reads a portion while its user waits, so none may be big. Long context is then cut
     * too, and so is a big change, although that may part two lines that belong together. */
    bool is_paged;
} RowRules;

/* Some of a hunk's changes, each with the context above it. */
typedef struct {
    HunkView hunk;
    ChangeList changes;       /* borrowed */
    bool is_slice;            /* in place of `changes`, it has a part of one that is too big */
    Change slice;             /* some of its lines, some bytes of `huge_lines`, or nothing */
    const Change *huge_lines; /* optional: the pair of huge lines that is being sliced */
    LinePlace column;         /* where the slice starts in the new one */
    Extent start[SIDES];      /* an empty extent at the part's first line */
    bool starts_hunk, ends_hunk;
} HunkPart;

/* Zero is empty. */
typedef struct {
    HunkPart *parts;
    size_t count, capacity;
} Portion;

typedef struct {
    RowRules rules;
    const Comparison *comparison;
    DiffOptions for_emphasis;
    Emphasis emphasis; /* of all the changes, only where it cannot be found a portion at a time */
    /* Emphasis may fall short in a portion whose hunk's heading is in an earlier one. Then the
     * remark comes at the end of the file, unless some other heading has it. */
    atomic_bool is_remark_due, is_remark_made;

    /* How far the cutting has got. */
    HunkFinder finder;
    WordHunks word_hunks;
    HeadingFinder headings;
    unsigned file_remarks; /* those that a heading has made */
    size_t portion_count;
    HunkPart rest;     /* of the latest hunk */
    ChangeList slices; /* of its first change, if that is too big */
    size_t next_slice;
} Rows;

/* Call rows_close() whatever the status. */
pincer_status rows_open(Rows *rows, const RowRules *rules, const Comparison *comparison);
void rows_close(Rows *rows);

/* Puts the next one in `portion`, with a `count` of 0 if none is left. The caller frees `parts`. */
pincer_status rows_next_portion(Rows *rows, Portion *portion);

#endif
