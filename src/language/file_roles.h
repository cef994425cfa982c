/* What a file is for, whatever its language. */
#ifndef PINCER_LANGUAGE_FILE_ROLES_H
#define PINCER_LANGUAGE_FILE_ROLES_H

#include "base/bytes.h"

typedef enum { FILE_ORDINARY, FILE_CHANGELOG, FILE_LOCK, FILE_SNAPSHOT } FileRole;

FileRole file_role_of(const char *path);

/* Whether its first lines say so firmly that a program wrote it, that it need not be read. */
bool says_it_is_generated(Bytes text);

/* Whether it is a lock file or a test's snapshot, or its first lines so much as hint that a program
 * wrote it. */
bool is_generated(const char *path, Bytes text);

/* Whether the line at offset `at` of a changelog heads a release, or the changes since the last. */
bool heads_release(Bytes text, size_t at);

#endif
