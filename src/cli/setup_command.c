/* Beside each KEY that it sets, setup records in the same file
 *   pincerSetup.KEY.set        the value that it gave it
 *   pincerSetup.KEY.previous   each value that it had before, if any
 * git does the writing, so that its locks are honoured and any repository will do. */
#include "cli/setup_command.h"

#include "cli/setup_attributes.h"
#include "git/config_files.h"
#include "os/die.h"
#include "os/own_program.h"
#include "os/process.h"

#include <stdlib.h>

static const char record_section[] = "pincerSetup";

static const struct {
    const char *key;
    bool runs_pincer; /* the value follows the program's name */
    const char *value;
} wanted[] = {
    {"diff.external", true, ""},
    {"diff.tool", false, "pincer"},
    {"difftool.pincer.cmd", true, " --path=\"$MERGED\" -- \"$LOCAL\" \"$REMOTE\""},
    {"merge.tool", false, "pincer"},
    {"mergetool.pincer.cmd", true,
     " merge --path=\"$MERGED\" --output=\"$MERGED\" -L ours -L base -L theirs -- \"$LOCAL\" "
     "\"$BASE\" \"$REMOTE\""},
    {"mergetool.pincer.trustExitCode", false, "true"},
    {"merge.pincer.name", false, "pincer, which also merges by words"},
    {"merge.pincer.driver", true,
     " merge --path=%P --marker-size=%L -L %X -L %S -L %Y -- %A %O %B"},
    {"merge.default", false, "pincer"}, /* last, as only --all wants it */
};

typedef struct {
    SetupOptions options;
    const char *scope;
    Config config; /* of that scope alone, as it was at the start */
    bool changed;
} Setup;

/* `value` may be NULL. */
static void edit(const Setup *setup, const char *action, const char *key, const char *value)
{
    Content ignored = content_empty();
    if (!setup->options.dry_run &&
        !process_capture(ARGUMENTS("git", "config", setup->scope, action, key, value), bytes_of(""),
                         ERRORS_SHOWN, &ignored))
        die("git config %s could not change %s", setup->scope, key);
    content_free(&ignored);
}

static void tell(Setup *setup, const char *verb, const char *key, const char *value,
                 const char *before)
{
    setup->changed = true;
    inform("%s%s %s%s%s%s%s%s", setup->options.dry_run ? "would " : "", verb, key,
           value ? " = " : "", value ? value : "", before ? " (was " : "", before ? before : "",
           before ? ")" : "");
}

static const char *value_of(const Setting *setting)
{
    return !setting ? NULL : setting->value ? setting->value : "true";
}

static bool are_equal(const char *a, const char *b)
{
    return a && b && strcmp(a, b) == 0;
}

/* Gives key `to` all the values that `from` had at the start. Returns the last, or NULL. */
static const char *copy_values(const Setup *setup, const char *from, const char *to)
{
    const char *last = NULL;
    for (size_t i = 0; i < setup->config.count; i++) {
        if (config_keys_match(setup->config.items[i].key, from)) {
            edit(setup, last ? "--add" : "--replace-all", to, value_of(&setup->config.items[i]));
            last = value_of(&setup->config.items[i]);
        }
    }
    return last;
}

static void set_key(Setup *setup, const char *key, const char *value)
{
    const char *current = value_of(config_find(&setup->config, key));
    if (are_equal(current, value))
        return;
    char *previous_key = format_string("%s.%s.previous", record_section, key);
    char *record_key = format_string("%s.%s.set", record_section, key);
    /* The record comes first, so that an interruption loses nothing. */
    if (!are_equal(current, value_of(config_find(&setup->config, record_key))) &&
        !copy_values(setup, key, previous_key) && config_find(&setup->config, previous_key))
        edit(setup, "--unset-all", previous_key, NULL);
    edit(setup, "--replace-all", record_key, value);
    edit(setup, "--replace-all", key, value);
    tell(setup, "set", key, value, current);
    free(previous_key);
    free(record_key);
}

static void restore_key(Setup *setup, const char *key)
{
    const char *ours = value_of(config_find_in(&setup->config, record_section, key, "set"));
    if (!ours)
        return;
    char *section = format_string("%s.%s", record_section, key);
    char *previous_key = format_string("%s.previous", section);
    if (are_equal(value_of(config_find(&setup->config, key)), ours)) {
        const char *previous = copy_values(setup, previous_key, key);
        if (!previous)
            edit(setup, "--unset-all", key, NULL);
        tell(setup, previous ? "restore" : "unset", key, previous, NULL);
    } else {
        tell(setup, "keep your own", key, value_of(config_find(&setup->config, key)), NULL);
    }
    edit(setup, "--remove-section", section, NULL);
    free(previous_key);
    free(section);
}

static void set_keys(Setup *setup)
{
    char *program = own_command();
    for (size_t i = 0; i < COUNT_OF(wanted) - !setup->options.all; i++) {
        char *value = format_string("%s%s", wanted[i].runs_pincer ? program : "", wanted[i].value);
        set_key(setup, wanted[i].key, value);
        free(value);
    }
    free(program);
}

int run_setup(const Arguments *arguments)
{
    if (arguments->operands.count > 0)
        die("setup takes no operands, but got '%s'", arguments->operands.items[0]);
    /* No session: a bad pincer.* value must not stand in the way of --undo. */
    Options options = options_default();
    for (size_t i = 0; i < arguments->assignment_count; i++)
        options_apply(&options, &arguments->assignments[i]);
    Setup setup = {.options = options.setup,
                   .scope = options.setup.global ? "--global" : "--local"};
    char *attributes = attributes_file(setup.options.global);
    if (!attributes)
        die(setup.options.global
                ? "cannot run git, or HOME is not set"
                : "this is not a git repository; use --global to set up all of them");
    (void)config_list_with_git(&setup.config, setup.scope);

    if (!setup.options.undo)
        set_keys(&setup);
    setup.changed |= update_attributes(attributes, setup.options);
    for (size_t i = 0; i < COUNT_OF(wanted) && setup.options.undo; i++)
        restore_key(&setup, wanted[i].key);
    if (!setup.changed)
        inform("nothing to change");
    else if (!setup.options.undo)
        inform("note: git passes no flags to a driver, so git diff --binary needs --no-ext-diff, "
               "and git merge -X does not reach the files that pincer merges");
    config_free(&setup.config);
    free(attributes);
    return EXIT_SUCCESS;
}
