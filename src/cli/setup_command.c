/* Beside each KEY that it sets, setup records in the same file
 *   pincerSetup.KEY.set        the value that it gave it
 *   pincerSetup.KEY.previous   each value that it had before, if any
 * git does the writing, so that its locks are honoured and any repository will do. */
#include "cli/setup_command.h"

#include "cli/other_pager.h"
#include "cli/setup_attributes.h"
#include "git/config_files.h"
#include "os/capture.h"
#include "os/die.h"
#include "os/own_program.h"
#include "os/process.h"
#include "screen/pager.h"

#include <stdlib.h>
#include <strings.h>

static const char record_section[] = "pincerSetup";

/* In a value, each @ stands for this program's path. */
typedef struct {
    const char *key, *value;
} Wanted;

/* If pincer has moved, one on PATH will do. If it is gone or in trouble, git merges the file
 * itself: a driver that merely fails would leave our side in place with no markers. */
#define MERGE_DRIVER(fallback_flags)                                                               \
    "p=@; test -x \"$p\" || p=$(command -v pincer); if test -n \"$p\"; then \"$p\" merge "         \
    "--path=%P --marker-size=%L -L %X -L %S -L %Y -- %A %O %B; s=$?; test $s -gt 1 || exit $s; "   \
    "fi; git merge-file --marker-size=%L " fallback_flags " %A %O %B || exit 1"

static const char merge_driver[] = MERGE_DRIVER("--diff-algorithm=histogram -L %X -L %S -L %Y");
static const char merge_driver_before_2_44[] = MERGE_DRIVER("-L HEAD -L base -L theirs");

enum { MOST_KEYS = 6 };

/* When setup writes a group of keys. */
typedef enum {
    AS_PAGER,  /* always, but it gives way to a pager of the user's own */
    AS_TOOL,   /* always */
    AS_DRIVER, /* unless --pager-only is given */
    FOR_ALL,   /* with --all */
} Use;

/* Each is told to the user in one line. */
static const struct {
    const char *effect;
    Use use;
    Wanted keys[MOST_KEYS];
} features[] = {
    {"git diff, show and log are shown by pincer",
     AS_PAGER,
     {{"pager.diff", "@"},
      {"pager.show", "@"},
      {"pager.log", "@"},
      {"pager.range-diff", "@"},
      {"pager.reflog", "@"},
      {"pager.whatchanged", "@"}}},
    {"git add -p is too", AS_PAGER, {{"interactive.diffFilter", "@ --filter"}}},
    {"git difftool runs pincer",
     AS_TOOL,
     {{"diff.tool", "pincer"},
      {"difftool.pincer.cmd", "@ --path=\"$MERGED\" -- \"$LOCAL\" \"$REMOTE\""}}},
    {"git diff uses pincer's search",
     AS_DRIVER,
     {{"diff.external", "@"}, {"diff.trustExitCode", "true"}}},
    {"git mergetool runs pincer",
     AS_DRIVER,
     {{"merge.tool", "pincer"},
      {"mergetool.pincer.cmd", "@ merge --path=\"$MERGED\" --output=\"$MERGED\" -L ours -L base "
                               "-L theirs -- \"$LOCAL\" \"$BASE\" \"$REMOTE\""},
      {"mergetool.pincer.trustExitCode", "true"}}},
    {"merges and rebases can merge by words",
     AS_DRIVER,
     {{"merge.pincer.driver", merge_driver},
      {"merge.pincer.name", "pincer, which also merges by words"},
      {"merge.pincer.recursive", "text"}}},
    {"they do so for all files", FOR_ALL, {{"merge.default", "pincer"}}},
};

typedef struct {
    SetupOptions options;
    const char *scope;
    Config config; /* of that scope alone, as it was at the start */
    Config seen;   /* all that bears on it, with included files */
    bool changed;
    bool gave_way; /* to a diff pager that --replace would take over from */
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

/* Whether the setting names a program that does more with a diff than show it. */
static bool is_diff_pager(const Setting *setting)
{
    bool pages;
    return setting && !parse_boolean(setting->value, &pages) &&
           pager_kind(setting->value) != PAGER_VIEWER && pager_kind(setting->value) != PAGER_OURS;
}

/* The user's own setting that the key of a pager must give way to, or NULL. */
static const Setting *users_pager(const Setup *setup, const char *key)
{
    const Setting *own = config_find(&setup->seen, key);
    bool pages = false;
    /* pager.log = true only asks for some pager. */
    const bool is_boolean = own && parse_boolean(own->value, &pages);
    if (own && !pages)
        return (setup->options.replaces && !is_boolean) || pager_kind(own->value) == PAGER_OURS
                   ? NULL
                   : own;
    const Setting *general = config_find(&setup->seen, "core.pager");
    return bytes_start_with(bytes_of(key), "pager.") && is_diff_pager(general) &&
                   !setup->options.replaces
               ? general
               : NULL;
}

/* pincer gives way to a diff pager in core.pager or PAGER, so --replace must take that place too.
 * Once it has, a later run keeps the path up to date. */
static void take_over_general_pager(Setup *setup, const char *program)
{
    const Setting *general = config_find(&setup->seen, "core.pager");
    const char *variable = general ? NULL : getenv("PAGER");
    const bool is_in_variable = variable && wants_gits_patch(pager_kind(variable));
    const bool is_ours =
        are_equal(value_of(general),
                  value_of(config_find_in(&setup->config, record_section, "core.pager", "set")));
    if (is_ours || (setup->options.replaces && (is_in_variable || is_diff_pager(general)))) {
        if (set_key(setup, "core.pager", program) && !config_find(&setup->config, "core.pager"))
            tell(setup, "set", "core.pager", program, general ? general->value : variable);
    } else if (is_in_variable) {
        inform("leave your own PAGER = %s alone", variable);
        setup->gave_way = true;
    }
}

static void take_over_look(Setup *setup)
{
    Config look = {0};
    carry_look_over(&setup->seen, &look);
    for (size_t i = 0; i < look.count; i++) {
        const Setting *wish = &look.items[i];
        if (!config_find(&setup->seen, wish->key) && set_key(setup, wish->key, wish->value))
            tell(setup, "carry over", wish->key, wish->value, NULL);
    }
    config_free(&look);
}

static void set_feature(Setup *setup, size_t index, const char *program)
{
    const Wanted *keys = features[index].keys;
    const char *first = NULL;
    size_t count = 0;
    const Setting *left = NULL;
    for (size_t i = 0; i < MOST_KEYS && keys[i].key; i++) {
        const Setting *own =
            features[index].use == AS_PAGER ? users_pager(setup, keys[i].key) : NULL;
        if (own && own != left)
            inform("leave your own %s = %s alone", own->key, own->value);
        setup->gave_way |= own && is_diff_pager(own);
        left = own ? own : left;
        char *value = value_for(keys[i], program);
        if (!own && set_key(setup, keys[i].key, value) && count++ == 0)
            first = keys[i].key;
        free(value);
    }
    if (first)
        inform("%sset %s%s%s%s", setup->options.dry_run ? "would " : "", first,
               count > 1 ? " and the keys that go with it" : "", left ? "" : ", so that ",
               left ? "" : features[index].effect);
    setup->changed |= count > 0;
}

static void set_keys(Setup *setup)
{
    char *program = own_command();
    take_over_general_pager(setup, program);
    if (setup->options.replaces)
        take_over_look(setup);
    for (size_t i = 0; i < COUNT_OF(features); i++) {
        const Use use = features[i].use;
        if (use >= AS_DRIVER && setup->options.pager_only)
            for (size_t j = 0; j < MOST_KEYS && features[i].keys[j].key; j++)
                restore_key(setup, features[i].keys[j].key);
        else if (use != FOR_ALL || setup->options.all)
            set_feature(setup, i, program);
    }
    free(program);
}

/* An attribute would override the way of merging that the user has chosen for all files. */
static bool wants_attributes(const Setup *setup)
{
    const Setting *own = config_find(&setup->seen, "merge.default");
    if (setup->options.undo || setup->options.pager_only)
        return false;
    if (!own || setup->options.all || is_one_of(own->value, "pincer text"))
        return true;
    inform("leave prose to your own merge.default = %s", value_of(own));
    return false;
}

static void tell_if_diff_pager(const Setting *setting)
{
    if (is_diff_pager(setting))
        inform("%s = %s in %s overrides this; remove it there to see pincer", setting->key,
               setting->value, setting->origin);
}

/* A key that we have set may be overridden by a file that is read later. */
static void tell_of_overrides(void)
{
    Config now = {0};
    (void)config_list_with_git(&now, CONFIG_IN_FORCE);
    tell_if_diff_pager(config_find(&now, "core.pager"));
    for (size_t i = 0; i < COUNT_OF(features); i++)
        for (size_t j = 0; j < MOST_KEYS && features[i].keys[j].key && features[i].use == AS_PAGER;
             j++)
            tell_if_diff_pager(config_find(&now, features[i].keys[j].key));
    config_free(&now);
}

static void tell_of_other_pagers(const Setup *setup)
{
    if (setup->gave_way)
        inform("to switch to pincer, run 'pincer setup%s%s --replace'",
               setup->options.global ? " --global" : "",
               setup->options.pager_only ? " --pager-only" : "");
    else if (!setup->options.dry_run)
        tell_of_overrides();
    if (getenv("GIT_PAGER") && wants_gits_patch(pager_kind(getenv("GIT_PAGER"))))
        inform("GIT_PAGER = %s overrides all config; unset it to see pincer", getenv("GIT_PAGER"));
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
    if (setup.options.pager_only && setup.options.all)
        die("--all is about merges, which --pager-only leaves alone");
    const bool global = setup.options.global;
    (void)config_list_with_git(&setup.config, global ? CONFIG_GLOBAL_FILE : CONFIG_LOCAL_FILE);
    (void)config_list_with_git(&setup.seen, global ? CONFIG_EVERYWHERE : CONFIG_IN_FORCE);

    if (!setup.options.undo)
        set_keys(&setup);
    SetupOptions for_attributes = setup.options;
    for_attributes.undo = !wants_attributes(&setup);
    setup.changed |= update_attributes(attributes, for_attributes);
    if (setup.options.undo)
        restore_keys(&setup);
    else
        tell_of_other_pagers(&setup);
    if (!setup.changed)
        inform("nothing to change");
    else if (!setup.options.undo)
        inform("git's flags work as before; 'pincer setup%s --undo' takes all this back",
               setup.options.global ? " --global" : "");
    config_free(&setup.config);
    config_free(&setup.seen);
    free(attributes);
    return EXIT_SUCCESS;
}
