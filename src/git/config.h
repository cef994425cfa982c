/* git's configuration, as a list of settings in which the last for a key wins. */
#ifndef PINCER_GIT_CONFIG_H
#define PINCER_GIT_CONFIG_H

#include "base/bytes.h"

typedef struct {
    char *key;
    char *value;  /* NULL for a key with no "=", which means true */
    char *origin; /* a file's path, or the name of what else set it */
} Setting;

/* Zero is empty. */
typedef struct {
    Setting *items;
    size_t count, capacity;
} Config;

void config_add(Config *config, Bytes key, const char *value, const char *origin);
void config_free(Config *config);

/* Adds the settings that `git -c` and GIT_CONFIG_COUNT put in the environment. */
void config_add_environment(Config *config);

/* Adds settings in the form of GIT_CONFIG_PARAMETERS. False if they are malformed. */
bool config_add_parameters(Config *config, const char *parameters);

/* Whether two keys are the same. Case matters only in a subsection. */
bool config_keys_match(const char *a, const char *b);

/* Each returns NULL if the key is not set. The second looks up `section`.`subsection`.`name`. */
const Setting *config_find(const Config *config, const char *key);
const Setting *config_find_in(const Config *config, const char *section, const char *subsection,
                              const char *name);

/* Of two settings that mean the same, the one that wins. Either may be NULL. */
static inline const Setting *later_setting(const Setting *a, const Setting *b)
{
    return !a || (b && b > a) ? b : a;
}

/* Whether a setting's path has nothing for git to expand but a "~/", unlike ":(optional)PATH". */
bool is_plain_path(const char *path);

/* Reads a boolean as git spells them. False if `text` is none. */
bool parse_boolean(const char *text, bool *value);

/* These take what config_find() returned, and die if its value is of the wrong kind. */
bool setting_boolean(const Setting *setting, bool if_unset);
const char *setting_string(const Setting *setting, const char *if_unset);

/* Whether the setting exists and has the value `word`, in any case. */
bool setting_is(const Setting *setting, const char *word);

/* Dies, naming the key, its value and where it was set. */
_Noreturn void setting_reject(const Setting *setting, const char *reason);

#endif
