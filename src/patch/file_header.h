/* The grammar of the lines that introduce a file. A line belongs to a header only if it has one of
 * the forms, follows a line that it may follow, and names the same file. Some, such as "rename
 * from", count only once the line that completes them has come.
 *
 * Lines come without margin, colours or line end. */
#ifndef PINCER_PATCH_FILE_HEADER_H
#define PINCER_PATCH_FILE_HEADER_H

#include "patch/patch.h"

/* Zero has no lines. */
typedef struct {
    char *names;    /* those in git's first line; NULL if it starts with "---" */
    unsigned seen;  /* a bit for each kind of line so far */
    unsigned last;  /* the bit of the last */
    size_t count;   /* of the lines */
    size_t certain; /* how many of them stand, whatever follows */
} HeaderReader;

/* How each line starts that can be a header's first. A NULL ends the list. */
extern const char *const header_starts[];

/* The kind of line that this is if it can be the header's next; otherwise LINE_TEXT. */
PatchLineKind header_accept(HeaderReader *reader, Bytes line);

/* Whether a hunk may come next. If one does, all the lines stand. */
bool header_is_ready_for_hunk(const HeaderReader *reader);

void header_reader_free(HeaderReader *reader);

/* Fills `file` from the `count` lines that stood, starting at its first. */
void read_file_header(const Patch *patch, size_t count, const char *const likely_prefixes[SIDES],
                      PatchFile *file);

#endif
