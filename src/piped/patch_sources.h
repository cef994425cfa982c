/* Finds the files that a piped diff is about. The diff may come from anyone, so it can lead only to
 * the repository's blobs, and to regular files below the work tree or the current directory. */
#ifndef PINCER_PIPED_PATCH_SOURCES_H
#define PINCER_PIPED_PATCH_SOURCES_H

#include "git/repository.h"
#include "patch/patch.h"

/* The blob that the index line names. False if there is none, or it is over `most` bytes. */
bool load_named_blob(const Repository *repository, const PatchFile *file, Side side, size_t most,
                     Content *content);

/* The real path of the file on disk that has the new side's name, for the caller to free. It may
 * have changed since. NULL if there is none, or if nothing tells which of two is meant. `cut` is
 * what git has cut off its paths, or NULL if that is unknown. */
char *find_named_file(const Repository *repository, const char *cut, const PatchFile *file);

/* False if `path` is NULL, or the file is over `most` bytes. */
bool load_found_file(const char *path, size_t most, Content *content);

/* Whether the index line gives that side the id that `content` has. */
bool has_named_id(const PatchFile *file, Side side, Bytes content);

#endif
