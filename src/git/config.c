#include "git/config.h"

#include "base/array.h"
#include "os/die.h"

#include <strings.h>

void config_add(Config *config, Bytes key, const char *value, const char *origin)
{
    config->items =
        must_have(array_grow(config->items, &config->capacity, config->count + 1, sizeof(Setting)));
    config->items[config->count++] =
        (Setting){copy_as_string(key), copy_string(value), copy_string(origin)};
}

void config_free(Config *config)
{
    for (size_t i = 0; i < config->count; i++) {
        free(config->items[i].key);
        free(config->items[i].value);
        free(config->items[i].origin);
    }
    free(config->items);
    *config = (Config){0};
}

/* Reads one word as git quotes it for a shell, 'like this' with '\'' for a quote, into `word`.
 * Returns what follows it, or NULL. */
static const char *unquote(const char *at, char *word)
{
    while (*at == '\'') {
        const char *close = strchr(at + 1, '\'');
        if (!close)
            return NULL;
        word = bytes_put(word, (Bytes){at + 1, (size_t)(close - at - 1)});
        at = close + 1;
        if (at[0] != '\\' || (at[1] != '\'' && at[1] != '!')) {
            *word = '\0';
            return at;
        }
        *word++ = at[1];
        at += 2;
    }
    return NULL;
}

static const char *add_parameter(Config *config, const char *at, char *key, char *value)
{
    static const char origin[] = "git -c";
    at = unquote(at, key);
    if (!at)
        return NULL;
    if (at[0] != '=') { /* Older gits write 'key=value'. */
        size_t size = strcspn(key, "=");
        config_add(config, (Bytes){key, size}, key[size] ? key + size + 1 : NULL, origin);
        return at;
    }
    bool has_value = at[1] == '\'';
    at = has_value ? unquote(at + 1, value) : at + 1;
    if (at)
        config_add(config, bytes_of(key), has_value ? value : NULL, origin);
    return at;
}

bool config_add_parameters(Config *config, const char *parameters)
{
    size_t room = strlen(parameters) + 1;
    char *scratch = must_have(array_new(room, 2));
    const char *at = parameters;
    while (at && *at)
        at = is_space(*at) ? at + 1 : add_parameter(config, at, scratch, scratch + room);
    free(scratch);
    return at != NULL;
}

static const char *numbered_variable(const char *stem, unsigned long number)
{
    char *name = format_string("%s%lu", stem, number);
    const char *value = getenv(name);
    if (!value)
        die("GIT_CONFIG_COUNT is set, but %s is not", name);
    free(name);
    return value;
}

void config_add_environment(Config *config)
{
    const char *count_text = getenv("GIT_CONFIG_COUNT");
    char *end = NULL;
    unsigned long count = count_text ? strtoul(count_text, &end, 10) : 0;
    if (count_text && *end)
        die("GIT_CONFIG_COUNT: '%s' is not a number", count_text);
    for (unsigned long i = 0; i < count; i++) {
        const char *key = numbered_variable("GIT_CONFIG_KEY_", i);
        config_add(config, bytes_of(key), numbered_variable("GIT_CONFIG_VALUE_", i),
                   "GIT_CONFIG_COUNT");
    }
    const char *parameters = getenv("GIT_CONFIG_PARAMETERS");
    if (parameters && !config_add_parameters(config, parameters))
        die("GIT_CONFIG_PARAMETERS is not quoted as git quotes it");
}

bool config_keys_match(const char *a, const char *b)
{
    if (strcasecmp(a, b) != 0)
        return false;
    const char *first_dot = strchr(a, '.');
    return !first_dot ||
           memcmp(first_dot, b + (first_dot - a), (size_t)(strrchr(a, '.') - first_dot)) == 0;
}

const Setting *config_find(const Config *config, const char *key)
{
    for (size_t i = config->count; i-- > 0;)
        if (config_keys_match(config->items[i].key, key))
            return &config->items[i];
    return NULL;
}

const Setting *config_find_in(const Config *config, const char *section, const char *subsection,
                              const char *name)
{
    char *key = format_string("%s.%s.%s", section, subsection, name);
    const Setting *setting = config_find(config, key);
    free(key);
    return setting;
}

bool is_plain_path(const char *path)
{
    return !set_has(":%~", path[0]) || bytes_start_with(bytes_of(path), "~/");
}

bool parse_boolean(const char *text, bool *value)
{
    static const char *const spellings[][2] = {{"false", "true"}, {"no", "yes"}, {"off", "on"}};
    *value = true;
    if (!text)
        return true;
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        *value = strcasecmp(text, spellings[i][true]) == 0;
        if (*value || strcasecmp(text, spellings[i][false]) == 0)
            return true;
    }
    char *end;
    *value = strtol(text, &end, 10) != 0;
    return *end == '\0';
}

bool setting_boolean(const Setting *setting, bool if_unset)
{
    bool value = if_unset;
    if (setting && !parse_boolean(setting->value, &value))
        setting_reject(setting, "expected true or false");
    return value;
}

const char *setting_string(const Setting *setting, const char *if_unset)
{
    if (setting && !setting->value)
        setting_reject(setting, "expected a value");
    return setting ? setting->value : if_unset;
}

bool setting_is(const Setting *setting, const char *word)
{
    return setting && setting->value && strcasecmp(setting->value, word) == 0;
}

void setting_reject(const Setting *setting, const char *reason)
{
    die("bad value '%s' for %s (from %s): %s", setting->value ? setting->value : "", setting->key,
        setting->origin, reason);
}
