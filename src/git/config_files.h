/* Reads the config files that git would read. */
#ifndef PINCER_GIT_CONFIG_FILES_H
#define PINCER_GIT_CONFIG_FILES_H

#include "git/repository.h"

/* Fills `repository->config`, the environment's settings included. */
void config_load(Repository *repository);

#endif
