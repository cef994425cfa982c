/* Files as git lists and heads them. Two directories are listed in the same way. */
#ifndef PINCER_CHANGESET_GIT_FILES_H
#define PINCER_CHANGESET_GIT_FILES_H

#include "changeset/changeset.h"
#include "git/file_list.h"

/* Adds the prefixes, and an index line if the ids are known and differ. An absent side needs no
 * id. `abbreviation` is the least number of digits for each. */
void pair_use_git_header(const CompareRules *rules, FilePair *pair, size_t abbreviation);

/* For a path with conflicts in the index, of which only the name is known. */
void pair_set_unmerged(FilePair *pair);

/* `context` is a FileList, whose attributes have been found. */
FilePair load_from_list(void *context, const CompareRules *rules, size_t index);

/* The list must outlast the changeset. */
FileSource source_of_list(const CompareRules *rules, FileList *list);

#endif
