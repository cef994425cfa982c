#include "cli/other_pager.h"

#include "os/command_line.h"
#include "os/die.h"

#include <stdlib.h>

/* The last of the commands that git runs to show diffs which names delta, or NULL. */
static const char *command_of_delta(const Config *config)
{
    const char *command = getenv("PAGER");
    command = command && strstr(command, "delta") ? command : NULL;
    for (const char *const *key = ARGUMENTS("core.pager", "pager.log", "pager.show", "pager.diff");
         *key; key++) {
        const Setting *setting = config_find(config, *key);
        command =
            setting && setting->value && strstr(setting->value, "delta") ? setting->value : command;
    }
    return command;
}

static bool is_on(const Setting *setting)
{
    bool value;
    return parse_boolean(setting->value, &value) && value;
}

/* A feature is one of delta's switches, or a section of settings that may name more features. Later
 * ones win. `*on` stays as it is if none speaks of the switch. */
static void ask_features(const Config *config, const char *list, const char *name, unsigned depth,
                         bool *on)
{
    enum { DEEPEST = 3 }; /* in case they name each other */
    char *text = copy_string(list + (list[0] == '+'));
    Words features;
    (void)words_split(text, &features);
    for (size_t i = 0; i < features.count; i++) {
        const Setting *more = config_find_in(config, "delta", features.items[i], "features");
        const Setting *own = config_find_in(config, "delta", features.items[i], name);
        if (more && more->value && depth < DEEPEST)
            ask_features(config, more->value, name, depth + 1, on);
        *on = own ? is_on(own) : *on || is_one_of(features.items[i], name);
    }
    free(features.items);
    free(text);
}

/* `letter` is zero if the switch has none. */
static bool has_flag(Words command, const char *name, char letter)
{
    for (size_t i = 0; i < command.count; i++) {
        const char *word = command.items[i];
        if (word[0] == '-' &&
            (word[1] == '-' ? is_one_of(word + 2, name) : set_has(word + 1, letter)))
            return true;
    }
    return false;
}

/* Flags win over [delta], and that over features. */
static bool has_switch(const Config *config, Words command, const char *name, char letter)
{
    const Setting *features = config_find(config, "delta.features");
    const char *list = features && features->value ? features->value : "";
    for (size_t i = 0; i < command.count; i++) {
        const char *word = command.items[i];
        if (bytes_start_with(bytes_of(word), "--features="))
            list = word + strlen("--features=");
        else if (is_one_of(word, "--features") && i + 1 < command.count)
            list = command.items[i + 1];
    }
    bool on = false;
    ask_features(config, list, name, 0, &on);
    ask_features(config, getenv("DELTA_FEATURES") ? getenv("DELTA_FEATURES") : "", name, 0, &on);
    char *key = format_string("delta.%s", name);
    const Setting *own = config_find(config, key);
    free(key);
    return has_flag(command, name, letter) || (own ? is_on(own) : on);
}

static void want(Config *ours, const char *key, const char *value)
{
    config_add(ours, bytes_of(key), value, "delta");
}

void carry_look_over(const Config *config, Config *ours)
{
    const char *delta = command_of_delta(config);
    if (!delta)
        return;
    delta = strstr(delta, "delta");
    char *text = must_have(strndup(delta, strcspn(delta, "|")));
    Words command;
    (void)words_split(text, &command);
    /* pincer.sideBySide = true would also turn `git diff >file` into columns. */
    if (has_switch(config, command, "side-by-side", 's')) {
        want(ours, "pincer.sideBySide", "auto");
        want(ours, "pincer.wide", "80");
    }
    if (has_switch(config, command, "line-numbers", 'n'))
        want(ours, "pincer.lineNumbers", "true");
    if (has_switch(config, command, "hyperlinks", '\0'))
        want(ours, "pincer.hyperlinks", "true");
    if (has_switch(config, command, "light", '\0') && !has_flag(command, "dark", '\0'))
        want(ours, "pincer.theme", "light");
    else if (has_switch(config, command, "dark", '\0'))
        want(ours, "pincer.theme", "dark");
    free(command.items);
    free(text);
}
