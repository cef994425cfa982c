/* Writing files. Failures set errno. */
#ifndef PINCER_OS_FILES_H
#define PINCER_OS_FILES_H

#include "base/bytes.h"

bool write_all(int descriptor, Bytes bytes);

/* A temporary file that vanishes when it is closed; or -1. */
int open_nameless_file(void);

/* A file called `name` in a new temporary directory. Dies on failure. */
char *make_temporary_file(const char *name, Bytes content);

/* Also frees `path`. */
void remove_temporary_file(char *path);

#endif
