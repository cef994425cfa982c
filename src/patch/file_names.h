/* The names in a file's header: their quoting, and the prefixes that are no part of the path. */
#ifndef PINCER_PATCH_FILE_NAMES_H
#define PINCER_PATCH_FILE_NAMES_H

#include "base/bytes.h"

/* The name without git's quotes and escapes, for the caller to free. */
char *unquote_name(Bytes name);

/* Where the space is between the two names of "a/NAME b/NAME", in which NAME may hold spaces too.
 */
size_t split_names(Bytes names);

/* Takes prefixes such as a/ and b/ off the paths. `likely` are those that the user has set. Under
 * git's header, `is_one_file` says that the paths differ in nothing but their prefixes, unless both
 * are on disk as they stand. */
void drop_prefixes(char *path[SIDES], const char *const likely[SIDES], bool is_one_file);

#endif
