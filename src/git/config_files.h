/* Reads the config files that git would read. */
#ifndef PINCER_GIT_CONFIG_FILES_H
#define PINCER_GIT_CONFIG_FILES_H

#include "git/repository.h"

/* Fills `repository->config`, the environment's settings included. */
void config_load(Repository *repository);

typedef enum {
    CONFIG_IN_FORCE,    /* all that git goes by here */
    CONFIG_EVERYWHERE,  /* all that it would go by in any repository */
    CONFIG_LOCAL_FILE,  /* what `git config --local` writes to, without included files */
    CONFIG_GLOBAL_FILE, /* what `git config --global` writes to, without included files */
} ConfigScope;

/* Replaces `config` with what git lists. */
bool config_list_with_git(Config *config, ConfigScope scope);

#endif
