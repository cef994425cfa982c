/* An unmerged file of the work tree as it is now, with the conflicts that it still has. */
#ifndef PINCER_MERGING_MARKED_FILE_H
#define PINCER_MERGING_MARKED_FILE_H

#include "merging/open_conflicts.h"
#include "merging/unmerged_file.h"

typedef struct {
    UnmergedFile file;
    Content saved; /* its very bytes */
    Decoded decoded;
    OpenConflicts conflicts; /* in the decoded text */
} MarkedFile;

MarkedFile marked_file_load(const Session *session, const Unmerged *unmerged);
void marked_file_free(MarkedFile *marked);

/* The bytes to save, if `text` is to take the place of `span`. */
Content marked_file_with(const MarkedFile *marked, Span span, Bytes text);

#endif
