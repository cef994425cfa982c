/* Knows a commit by its text, as git, hg, jj and svn print it. The text may have colours. */
#ifndef PINCER_SHELF_COMMIT_LINES_H
#define PINCER_SHELF_COMMIT_LINES_H

#include "base/bytes.h"

bool starts_commit(Bytes line);

/* Its short id and its subject, for the caller to free. */
char *name_of_commit(Bytes text);

#endif
