/* Gets from what git hands a driver to the bytes that git's own diff would compare. git's files
 * are in checkout form, with line ends and $Id$ converted, but its diff works on repository form.
 */
#ifndef PINCER_CLI_DRIVER_INPUT_H
#define PINCER_CLI_DRIVER_INPUT_H

#include "session/file_pair.h"

typedef struct {
    const char *path, *file;
    ObjectId id; /* all zeros for a work-tree file that git has not hashed */
    unsigned mode;
} HandedFile;

void driver_load(const Session *session, const HandedFile handed[SIDES], FileSide file[SIDES]);

#endif
