/* A change is known by its content, so that its mark outlives a rebase. Marks are stored under
 * these keys, so a key that is made in another way needs a new version of that file. */
#ifndef PINCER_SHELF_CHANGE_KEYS_H
#define PINCER_SHELF_CHANGE_KEYS_H

#include "shelf/reading.h"

/* Fills in the summary's `keys`, `change_count`, `file_key` and `shape`. */
void find_change_keys(Reading *reading, const char *path);

#endif
