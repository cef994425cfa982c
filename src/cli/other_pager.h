/* The diff pager that a user has before pincer, such as delta, and the look that they gave it. */
#ifndef PINCER_CLI_OTHER_PAGER_H
#define PINCER_CLI_OTHER_PAGER_H

#include "git/config.h"

/* Adds to `ours` the pincer.* settings that ask for the same look as `config` asks of delta. */
void carry_look_over(const Config *config, Config *ours);

#endif
