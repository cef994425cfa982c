/* Gets from what git hands a driver to the bytes that git's own diff would compare. git's files
 * are in checkout form, with filters run and line ends converted, but its diff works on repository
 * form. */
#ifndef PINCER_CLI_DRIVER_INPUT_H
#define PINCER_CLI_DRIVER_INPUT_H

#include "changeset/file_pair.h"
#include "screen/session.h"

typedef struct {
    const char *path; /* as it is shown */
    char
        *full_path; /* with what --relative cut off; set by driver_load(), for the caller to free */
    const char *file;
    ObjectId id; /* all zeros for a work-tree file that git has not hashed */
    unsigned mode;
    bool is_input; /* it is git's standard input, under --no-index */
} HandedFile;

void driver_load(const Session *session, const GitCall *call, HandedFile handed[SIDES],
                 FileSide file[SIDES]);

/* The directory that the user's git was started in, from the top, such as "src/" or "". */
const char *users_prefix(void);

/* The way to there from here. Under --no-index, newer gits stay in the user's directory. */
const char *users_directory(void);

#endif
