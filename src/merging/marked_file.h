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

typedef enum { CONFLICTS_ONLY, WITH_RESOLUTIONS } Listing;

MarkedFile marked_file_load(const Session *session, const Unmerged *unmerged, Listing listing);
void marked_file_free(MarkedFile *marked);

/* The bytes to save, if the file is to have that text. */
Content marked_file_encode(const MarkedFile *marked, Bytes text);

#endif
