#include "options/option_sources.h"

#include "options/setters.h"
#include "os/die.h"

#include <sched.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

/* git's keys that mean the same as an option of ours. Later rows override earlier ones. */
static const struct {
    const char *git_key, *option;
} git_keys[] = {
    {"color.ui", "color"},
    {"diff.color", "color"},
    {"color.diff", "color"},
    {"diff.algorithm", "diff-algorithm"},
    {"diff.colorMoved", "color-moved"},
    {"diff.context", "unified"},
    {"diff.interHunkContext", "inter-hunk-context"},
    {"merge.conflictStyle", "conflict-style"},
    {"diff.renames", "renames"},
    {"diff.noprefix", "no-prefix"},
    {"diff.suppressBlankEmpty", "suppress-blank-empty"},
    {"diff.wsErrorHighlight", "ws-error-highlight"},
};

/* A merge must not fail over a setting that only a diff would use. */
static void apply_setting(Options *options, Scope scope, const OptionSpec *spec,
                          const Setting *setting)
{
    if (spec && setting && (spec->scope & scope))
        options_apply(
            options,
            &(Assignment){spec, setting->value, {setting->key, setting->origin, true, false}, 0});
}

static void apply_config(Options *options, Scope scope, const Config *config)
{
    static const char section[] = "pincer.";
    for (size_t i = 0; i < COUNT_OF(git_keys); i++)
        apply_setting(options, scope, option_for_key(git_keys[i].option),
                      config_find(config, git_keys[i].git_key));
    /* As in git, unknown keys are no error: they may be meant for a later release. */
    for (size_t i = 0; i < config->count; i++) {
        const Setting *setting = &config->items[i];
        const OptionSpec *spec = strncasecmp(setting->key, section, strlen(section)) == 0
                                     ? option_for_key(setting->key + strlen(section))
                                     : NULL;
        if (spec && (spec->set == add_to_rules || config_find(config, setting->key) == setting))
            apply_setting(options, scope, spec, setting);
    }
}

static void apply_arguments(Options *options, Scope scope, const Arguments *arguments)
{
    if (arguments->error)
        die("%s", arguments->error);
    for (size_t i = 0; i < arguments->assignment_count; i++)
        if (arguments->assignments[i].spec->scope & scope)
            options_apply(options, &arguments->assignments[i]);
}

/* git lets GIT_DIFF_OPTS set the context, and nothing else. */
static void apply_git_diff_opts(Options *options)
{
    static char name[] = "--unified";
    const char *text = getenv("GIT_DIFF_OPTS");
    if (!text || (strncmp(text, "-u", 2) != 0 && strncmp(text, name, strlen(name)) != 0))
        return;
    const char *count = text + strcspn(text, "0123456789");
    if (*count)
        options_apply(options, &(Assignment){option_for_key("unified"),
                                             count,
                                             {name, "GIT_DIFF_OPTS", false, false},
                                             0});
}

static void apply_environment(Options *options, Scope scope, OptionStorage *storage)
{
    const char *no_color = getenv("NO_COLOR");
    if (no_color && *no_color && options->color == WHEN_AUTO)
        options->color = WHEN_NEVER;
    apply_git_diff_opts(options);

    const char *text = getenv("PINCER_OPTS");
    if (!text)
        return;
    storage->environment_text = copy_string(text);
    Words words;
    if (!words_split(storage->environment_text, &words))
        die("PINCER_OPTS has a quote that is not closed");
    storage->environment = arguments_parse(words, FOR_ANY, "PINCER_OPTS");
    free(words.items);
    if (storage->environment.operands.count > 0)
        die("'%s' is not an option (from PINCER_OPTS)", storage->environment.operands.items[0]);
    for (size_t i = 0; i < storage->environment.assignment_count; i++) {
        const Assignment *given = &storage->environment.assignments[i];
        if ((given->spec->scope & FLAG_ONLY) && (given->spec->scope & scope))
            die("%s is for the command line only (from PINCER_OPTS)", given->origin.name);
    }
    apply_arguments(options, scope, &storage->environment);
}

static unsigned count_cores(void)
{
    enum { MOST_THAT_HELP = 8 };
#if HAVE_SCHED_GETAFFINITY
    /* This leaves out the cores that a container or taskset withholds. */
    cpu_set_t cores;
    long count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
#else
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
    return count < 1 ? 1 : (unsigned)MIN(count, MOST_THAT_HELP);
}

const Vector *chosen_vector(void)
{
    const char *name = getenv("PINCER_CPU");
    const Vector *vector = vector_select(name && *name ? name : NULL);
    if (!vector)
        die("bad value '%s' for PINCER_CPU: expected scalar, or avx2, avx512 or neon if the CPU "
            "has it",
            name);
    return vector;
}

static void apply_typed(Options *options, Scope scope, const Arguments *typed)
{
    apply_arguments(options, scope, typed);
    /* In git, this variable wins even over -U. */
    for (size_t i = 0; i < typed->assignment_count; i++)
        if (typed->assignments[i].spec == option_for_key("unified"))
            apply_git_diff_opts(options);
}

Options options_gather(const Config *config, const Arguments *flags, const Arguments *typed,
                       OptionStorage *storage)
{
    *storage = (OptionStorage){0};
    Options options = options_default();
    apply_config(&options, flags->scope, config);
    apply_environment(&options, flags->scope, storage);
    apply_arguments(&options, flags->scope, flags);
    if (typed)
        apply_typed(&options, flags->scope, typed);
    if (options.hides_common_lines && options.format == FORMAT_SIDE_BY_SIDE)
        options.spacing = (HunkSpacing){0};
    if (options.threads == 0)
        options.threads = count_cores();
    options.diff.search.vector = chosen_vector();
    return options;
}

void option_storage_free(OptionStorage *storage)
{
    arguments_free(&storage->environment);
    free(storage->environment_text);
}

Options options_typed(const Arguments *flags)
{
    Options typed = options_default();
    for (size_t i = 0; i < flags->assignment_count; i++)
        options_apply(&typed, &flags->assignments[i]);
    return typed;
}
