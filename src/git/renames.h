/* In a diff of directories, pairs deleted files with added ones that are at least half the same. */
#ifndef PINCER_GIT_RENAMES_H
#define PINCER_GIT_RENAMES_H

#include "git/file_list.h"

void find_renames(const Repository *repository, FileList *list, Crew *crew);

#endif
