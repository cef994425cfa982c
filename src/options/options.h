/* Every option, and the one table that gives each its flag, config key and help. */
#ifndef PINCER_OPTIONS_OPTIONS_H
#define PINCER_OPTIONS_OPTIONS_H

#include "merge/merge.h"
#include "options/formats.h"
#include "os/command_line.h"
#include "render/view.h"

enum { LONGEST_MARKER = 1000 };

typedef enum { WHEN_NEVER, WHEN_ALWAYS, WHEN_AUTO } When;

typedef enum { VIEW_AUTO, VIEW_LINES, VIEW_WORDS } View;

typedef enum { THEME_AUTO, THEME_DARK, THEME_LIGHT, THEME_GIT } Theme;

typedef struct {
    bool global, all, pager_only, replaces, undo, dry_run;
} SetupOptions;

typedef struct {
    CommandLine ranges, ignored, ignored_files;
} BlameOptions;

/* Where an option was given, for messages. The strings outlive the options. */
typedef struct {
    char *name;         /* such as "--limit" or "pincer.limit" */
    const char *source; /* such as "PINCER_OPTS" or a file's path */
    bool is_config;
    bool is_for_git; /* so a regular expression is in git's dialect */
} Origin;

typedef struct {
    DiffOptions diff;
    HunkSpacing spacing;
    size_t width; /* zero until it is known */
    size_t wide;  /* the least width at which --side-by-side=auto gives two columns */
    size_t tabs;
    size_t shortest_fold;    /* zero for none */
    const char *link_format; /* NULL for no hyperlinks */
    const char *encoding;
    const char *redline_author; /* NULL unless one was given */
    const char *word_regex;
    Origin word_regex_origin;
    const char *labels[ROLES];
    size_t label_count;
    const char *prefix[SIDES];                            /* NULL unless one was given */
    CommandLine excluded, exclusion_files, ignored_lines; /* the values of -x, -X and -I */
    CommandLine masks, keys, ignored_columns;
    size_t most_changes; /* SIZE_MAX for all */
    size_t unpack_limit; /* in bytes; zero for the usual */
    When unpack;         /* WHEN_AUTO unless a flag has asked for it, or it is turned off */
    bool is_unordered, most_changes_by_flag;
    unsigned threads; /* at most, in the crew that the session gives `diff` */
    Format format;
    pincer_columns columns;
    When color;
    When review;               /* WHEN_AUTO if the user has not said */
    When fold;                 /* the same */
    When rendered;             /* the same */
    When color_moved;          /* WHEN_AUTO if the user has not said */
    unsigned whitespace_lines; /* the LineKinds in which errors are shown */
    Theme theme;
    View view;
    WordMarkup markup;
    bool algorithm_chosen, theme_by_flag, review_by_flag, fold_by_flag; /* by a flag */
    bool tabs_chosen, preset_chosen, width_chosen;
    bool columns_if_wide; /* --side-by-side=auto */
    bool asks_for_screen; /* a flag has, that a patch cannot obey */
    bool line_numbers, as_text, brief, textconv, no_prefix, renames, strips_cr;
    bool new_file, reports_same, follows_links, filter;
    bool hides_common_lines, bare_empty_lines;
    bool cached, pager, exit_code, silent;

    MergeOptions merge; /* a marker size of zero is not yet known */
    const char *output, *path;
    bool operation_chosen, stops_for_review;
    bool style_chosen, to_stdout, quiet, stage, interactive;

    SetupOptions setup;
    BlameOptions blame;
} Options;

typedef enum {
    TAKES_NOTHING,  /* --name or --no-name; in config, a boolean */
    TAKES_VALUE,    /* --name=VALUE or --name VALUE */
    TAKES_OPTIONAL, /* --name, --name=VALUE or --no-name */
} Takes;

/* Which commands take an option, as bits. */
typedef enum {
    FOR_DIFF = 1 << 0, /* two files, and the driver */
    FOR_GIT = 1 << 1,
    FOR_MERGE = 1 << 2,
    FOR_RESOLVE = 1 << 3,
    FOR_SETUP = 1 << 4,
    FOR_BLAME = 1 << 5,
    FOR_ANY = (1 << 6) - 1,
    FLAG_ONLY = 1 << 6, /* it describes one run, so it has no config key */
} Scope;

typedef struct OptionSpec OptionSpec;

/* One use of an option. `value` is NULL for a bare flag, and "false" after --no-. */
typedef struct {
    const OptionSpec *spec;
    const char *value;
    Origin origin;
    size_t after; /* how many words of git's own flags came before it */
} Assignment;

/* Returns NULL, or what it expected in place of the value. */
typedef const char *Setter(Options *options, const Assignment *given);

struct OptionSpec {
    unsigned scope;
    const char *name; /* the flag without its dashes; NULL if there is only a letter */
    char letter;
    Takes takes;
    const char *value_name;
    Setter *set;
    size_t detail; /* for a setter that serves several options: an offset in Options, or a value */
    const char *help;
};

extern const OptionSpec option_table[];
extern const size_t option_count;

Options options_default(void);
void options_free(Options *options);

/* Dies if the value is bad. */
void options_apply(Options *options, const Assignment *given);

_Noreturn void option_reject(Origin origin, const char *value, const char *reason);

/* The option whose config key is pincer.`key`, in any case and with or without dashes. */
const OptionSpec *option_for_key(const char *key);

#endif
