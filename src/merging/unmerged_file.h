/* A file that a stopped merge left with conflicts: its three versions, and whether a person has
 * edited it since. */
#ifndef PINCER_MERGING_UNMERGED_FILE_H
#define PINCER_MERGING_UNMERGED_FILE_H

#include "git/conflicts.h"
#include "git/convert.h"
#include "merging/file_merge.h"
#include "os/replace.h"

/* All its texts are in repository form. */
typedef struct {
    const Session *session;
    const char *path;
    Attributes attributes;
    Conversion conversion;
    MergeOptions options; /* with the labels of the markers that are in the file */
    char *labels[ROLES];
    ObjectId ids[ROLES]; /* empty for a stage that it lacks */
    Content stages[ROLES];
    Bytes input[ROLES];
    bool is_regular; /* in the work tree; if not, `on_disk` is empty */
    Content on_disk;
    Fingerprint as_read;
} UnmergedFile;

/* Call it at the top of the work tree. */
UnmergedFile unmerged_file_load(const Session *session, const Unmerged *unmerged);
void unmerged_file_free(UnmergedFile *file);

static inline bool is_deleted_on_one_side(const UnmergedFile *file)
{
    return file->ids[BASE].hex[0] && !file->ids[OURS].hex[0] != !file->ids[THEIRS].hex[0];
}

bool has_binary_stage(const UnmergedFile *file);

/* False if it is binary. */
bool unmerged_file_merge(const UnmergedFile *file, const MergeOptions *options, FileMerge *merge);

/* Whether the file is still as git left it, or as pincer did. */
bool unmerged_file_is_untouched(const UnmergedFile *file);

#endif
