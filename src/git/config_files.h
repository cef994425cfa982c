/* Reads the config files that git would read. */
#ifndef PINCER_GIT_CONFIG_FILES_H
#define PINCER_GIT_CONFIG_FILES_H

#include "git/repository.h"

/* Fills `repository->config`, the environment's settings included. */
void config_load(Repository *repository);

/* Replaces `config` with what git lists for `scope`, such as "--global", or NULL for all.
 * `includes` is "--includes" or "--no-includes". */
bool config_list_with_git(Config *config, const char *scope, const char *includes);

#endif
