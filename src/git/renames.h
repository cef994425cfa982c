/* In a diff of directories, pairs deleted files with added ones that are at least half the same. */
#ifndef PINCER_GIT_RENAMES_H
#define PINCER_GIT_RENAMES_H

#include "git/changeset.h"

void find_renames(const Repository *repository, Changeset *changeset, Crew *crew);

#endif
