/* Gathers the options from all their sources. Each overrides those before it: git's own config
 * keys, pincer.* keys, PINCER_OPTS, our command line, and that of the git that started us. */
#ifndef PINCER_OPTIONS_OPTION_SOURCES_H
#define PINCER_OPTIONS_OPTION_SOURCES_H

#include "git/config.h"
#include "options/arguments.h"

typedef struct {
    char *environment_text; /* these two hold the strings of PINCER_OPTS */
    Arguments environment;
} OptionStorage;

/* The options borrow from all four. `typed`, git's flags, is optional. Dies on a bad value. */
Options options_gather(const Config *config, const Arguments *flags, const Arguments *typed,
                       OptionStorage *storage);
void option_storage_free(OptionStorage *storage);

/* The vector code that PINCER_CPU names, or else the fastest. */
const Vector *chosen_vector(void);

/* What the flags alone say. */
Options options_typed(const Arguments *flags);

#endif
