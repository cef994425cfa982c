#include "options/options.h"

#include "os/die.h"

#include <strings.h>

Options options_default(void)
{
    return (Options){.spacing = {.context = 3},
                     .wide = 160,
                     .follows_links = true,
                     .color = WHEN_AUTO,
                     .review = WHEN_AUTO,
                     .fold = WHEN_AUTO,
                     .rendered = WHEN_AUTO,
                     .unpack = WHEN_AUTO,
                     .most_changes = SIZE_MAX,
                     .color_moved = WHEN_AUTO,
                     .whitespace_lines = IN_NEW_LINES,
                     .textconv = true,
                     .renames = true,
                     .pager = true};
}

void options_free(Options *options)
{
    command_line_free(&options->excluded);
    command_line_free(&options->exclusion_files);
    command_line_free(&options->ignored_lines);
    command_line_free(&options->blame.ranges);
    command_line_free(&options->blame.ignored);
    command_line_free(&options->blame.ignored_files);
    command_line_free(&options->masks);
    command_line_free(&options->keys);
    command_line_free(&options->ignored_columns);
}

void option_reject(Origin origin, const char *value, const char *reason)
{
    die("bad value '%s' for %s (from %s): %s", value ? value : "", origin.name, origin.source,
        reason);
}

void options_apply(Options *options, const Assignment *given)
{
    const char *reason = given->spec->set(options, given);
    if (reason)
        option_reject(given->origin, given->value, reason);
}

static bool same_but_for_dashes(const char *a, const char *b)
{
    for (;; a++, b++) {
        a += *a == '-';
        b += *b == '-';
        if (strncasecmp(a, b, 1) != 0 || !*a)
            return !*a && !*b;
    }
}

const OptionSpec *option_for_key(const char *key)
{
    if (strcasecmp(key, "context") == 0) /* after git's diff.context */
        key = "unified";
    for (size_t i = 0; i < option_count; i++)
        if (option_table[i].name && !(option_table[i].scope & FLAG_ONLY) &&
            same_but_for_dashes(option_table[i].name, key))
            return &option_table[i];
    return NULL;
}
