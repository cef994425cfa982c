/* The files of a piped diff, as a source for a changeset. The lines that changed are those that the
 * diff says; only the words and the moves are ours to find. */
#ifndef PINCER_PIPED_PATCH_FILES_H
#define PINCER_PIPED_PATCH_FILES_H

#include "patch/escapes.h"
#include "patch/patch.h"
#include "screen/report.h"

/* What lasts from one patch of the input to the next. */
typedef struct {
    Report report;
    const Patch *patch;  /* the present one */
    const char *cut;     /* what git has cut off the front of its paths; NULL if that is unknown */
    LinkRule links;      /* for those in text that may have them */
    bool line_for_line;  /* the output must have one line for each line of the input */
    bool may_be_words;   /* git was asked for a word diff, which can look like hunks by chance */
    bool skips_combined; /* the combined diffs at the start have been shown already */
    bool follows_file;   /* the last line that was shown is one of a diff */
    bool is_in_data;     /* it is one of a binary file's encoded content */
    bool follows_other_hunk; /* it looks like the header of a hunk that is not unified */
    size_t budgeted_bytes;   /* of the latest file, whose parts share one budget for their words */
} PipedInput;

/* Has a pair for each file of the present patch. A file with hunks is one part if either of its
 * versions can be found, and otherwise a part for each. */
FileSource source_of_patch(PipedInput *input);

#endif
