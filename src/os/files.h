/* Writing files, and temporary ones. Failures set errno. */
#ifndef PINCER_OS_FILES_H
#define PINCER_OS_FILES_H

#include "base/bytes.h"

bool write_all(int descriptor, Bytes bytes);

typedef enum { OUTPUT_REPLACED, OUTPUT_SHARED } OutputUse;

/* Sends standard output to the file `name`, which is relative to `directory`. If it is shared, the
 * parent process has opened it and writes to it too. Dies on failure. */
void redirect_output(const char *directory, const char *name, OutputUse use);

/* Opens /dev/null as any of the three standard streams that is closed. Otherwise the next file or
 * pipe would take its number. Input and output are opened the wrong way round, so that using them
 * is still an error. */
void reserve_standard_streams(void);

/* A temporary file that vanishes when it is closed; or -1. */
int open_nameless_file(void);

/* Whether the directory has an entry, other than a hidden one, whose name starts so. */
bool any_name_starts_with(const char *directory, const char *start);

/* Makes the directories that lead to the file `path`. False if one cannot be made. */
bool make_directories_above(const char *path);

/* Its absolute path. Dies on failure. */
char *make_temporary_directory(void);

/* Removes all that is in it too, and frees `path`. */
void remove_temporary_directory(char *path);

/* The path of `name` in the system's place for temporary files, for the caller to free. */
char *temporary_path(const char *name);

/* A file called `name` in a new temporary directory. Dies on failure. */
char *make_temporary_file(const char *name, Bytes content);

/* Also frees `path`. */
void remove_temporary_file(char *path);

#endif
