/* The lines that attach the merge driver to prose files. They go in the user's own attributes
 * file, never in one that is committed, between two comments by which --undo finds them. */
#ifndef PINCER_CLI_SETUP_ATTRIBUTES_H
#define PINCER_CLI_SETUP_ATTRIBUTES_H

#include "options/options.h"

/* That file's path, for the caller to free; NULL if there is none, as outside a repository. */
char *attributes_file(bool global);

/* Adds or removes the lines, and says so. Returns whether there was anything to do. */
bool update_attributes(const char *file, SetupOptions options);

#endif
