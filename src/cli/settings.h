/* Gathers the options from all their sources. Each overrides those before it: git's own config
 * keys, pincer.* keys, PINCER_OPTS, and the command line. */
#ifndef PINCER_CLI_SETTINGS_H
#define PINCER_CLI_SETTINGS_H

#include "cli/arguments.h"
#include "git/config.h"

typedef struct {
    char *environment_text; /* these two hold the strings of PINCER_OPTS */
    Arguments environment;
} SettingsStorage;

/* The options borrow from `config`, `flags` and `storage`. Dies on a bad value. */
Options settings_gather(const Config *config, const Arguments *flags, SettingsStorage *storage);
void settings_free(SettingsStorage *storage);

/* The vector code that PINCER_CPU names, or else the fastest. */
const Vector *chosen_vector(void);

#endif
