/* Beside each KEY that it sets, setup records in the same file
 *   pincerSetup.KEY.set        the value that it gave it
 *   pincerSetup.KEY.previous   each value that it had before, if any
 * git does the writing, so that its locks are honoured and any repository will do. */
#include "cli/setup_command.h"

#include "cli/setup_attributes.h"
#include "git/config_files.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/own_program.h"
#include "os/process.h"

#include <stdlib.h>
#include <strings.h>

static const char record_section[] = "pincerSetup";

/* In a value, each @ stands for this program's path. */
typedef struct {
    const char *key, *value;
} Wanted;

/* If pincer has moved, one on PATH will do. If it is gone, git merges the file itself: a driver
 * that merely fails would leave our side in place with no markers. */
#define MERGE_DRIVER(fallback_flags)                                                               \
    "p=@; test -x \"$p\" || p=$(command -v pincer); if test -n \"$p\"; then exec \"$p\" merge "    \
    "--path=%P --marker-size=%L -L %X -L %S -L %Y -- %A %O %B; fi; git merge-file "                \
    "--marker-size=%L " fallback_flags " %A %O %B || exit 1"

static const char merge_driver[] = MERGE_DRIVER("--diff-algorithm=histogram -L %X -L %S -L %Y");
static const char merge_driver_before_2_44[] = MERGE_DRIVER("-L HEAD -L base -L theirs");

enum { MOST_KEYS = 5 };

/* Each is told to the user in one line. */
static const struct {
    const char *effect;
    bool needs_all;
    Wanted keys[MOST_KEYS];
} features[] = {
    {"git diff runs pincer", false, {{"diff.external", "@"}, {"diff.trustExitCode", "true"}}},
    {"git difftool and git mergetool run pincer",
     false,
     {{"diff.tool", "pincer"},
      {"difftool.pincer.cmd", "@ --path=\"$MERGED\" -- \"$LOCAL\" \"$REMOTE\""},
      {"merge.tool", "pincer"},
      {"mergetool.pincer.cmd", "@ merge --path=\"$MERGED\" --output=\"$MERGED\" -L ours -L base "
                               "-L theirs -- \"$LOCAL\" \"$BASE\" \"$REMOTE\""},
      {"mergetool.pincer.trustExitCode", "true"}}},
    {"merges and rebases can merge by words",
     false,
     {{"merge.pincer.driver", merge_driver},
      {"merge.pincer.name", "pincer, which also merges by words"},
      {"merge.pincer.recursive", "text"}}},
    {"they do so for all files", true, {{"merge.default", "pincer"}}},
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

/* Tells of it only if a value of the user's gives way. Returns whether there was anything to do. */
static bool set_key(Setup *setup, const char *key, const char *value)
{
    const char *current = value_of(config_find(&setup->config, key));
    if (are_equal(current, value))
        return false;
    char *previous_key = format_string("%s.%s.previous", record_section, key);
    char *record_key = format_string("%s.%s.set", record_section, key);
    /* The record comes first, so that an interruption loses nothing. */
    const bool was_ours = are_equal(current, value_of(config_find(&setup->config, record_key)));
    if (!was_ours && !copy_values(setup, key, previous_key) &&
        config_find(&setup->config, previous_key))
        edit(setup, "--unset-all", previous_key, NULL);
    edit(setup, "--replace-all", record_key, value);
    edit(setup, "--replace-all", key, value);
    if (current && !was_ours)
        tell(setup, "set", key, value, current);
    free(previous_key);
    free(record_key);
    return true;
}

static void restore_key(Setup *setup, const char *key)
{
    const char *ours = value_of(config_find_in(&setup->config, record_section, key, "set"));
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

/* The records say what to undo, so that it does not matter which release wrote them. */
static void restore_keys(Setup *setup)
{
    static const char ending[] = ".set";
    const size_t start = strlen(record_section) + 1;
    for (size_t i = 0; i < setup->config.count; i++) {
        const Setting *setting = &setup->config.items[i];
        const Bytes name = bytes_of(setting->key);
        if (strncasecmp(name.data, record_section, start - 1) != 0 ||
            name.size <= start + strlen(ending) || name.data[start - 1] != '.' ||
            !bytes_end_with(name, ending) || config_find(&setup->config, setting->key) != setting)
            continue;
        char *key = must_have(strndup(name.data + start, name.size - start - strlen(ending)));
        restore_key(setup, key);
        free(key);
    }
}

static char *value_for(Wanted wanted, const char *program)
{
    const bool is_driver = wanted.value == merge_driver;
    const char *value =
        is_driver && !git_is_at_least(2, 44) ? merge_driver_before_2_44 : wanted.value;
    Capture capture;
    Output *out = capture_start(&capture);
    for (; *value; value++) {
        if (*value != '@')
            output_byte(out, *value);
        /* In a merge driver's command, git gives % a meaning. */
        for (const char *at = program; *value == '@' && *at; at++)
            output_repeat(out, *at, is_driver && *at == '%' ? 2 : 1);
    }
    return capture_finish(&capture).memory;
}

static void set_keys(Setup *setup)
{
    char *program = own_command();
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        const Wanted *keys = features[i].keys;
        bool changed = false;
        for (size_t j = 0;
             j < MOST_KEYS && keys[j].key && (setup->options.all || !features[i].needs_all); j++) {
            char *value = value_for(keys[j], program);
            changed |= set_key(setup, keys[j].key, value);
            free(value);
        }
        if (changed)
            inform("%sset %s%s, so that %s", setup->options.dry_run ? "would " : "", keys[0].key,
                   keys[1].key ? " and the keys that go with it" : "", features[i].effect);
        setup->changed |= changed;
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
    if (setup.options.undo)
        restore_keys(&setup);
    if (!setup.changed)
        inform("nothing to change");
    else if (!setup.options.undo)
        inform("git's flags work as before; 'pincer setup%s --undo' takes all this back",
               setup.options.global ? " --global" : "");
    config_free(&setup.config);
    free(attributes);
    return EXIT_SUCCESS;
}
