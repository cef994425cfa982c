/* Each option's row, and the functions that read its values. */
#include "options/options.h"

#include "base/parallel.h"
#include "git/config.h"
#include "render/cell.h"
#include "text/encoding.h"

#include <stdlib.h>
#include <strings.h>

#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

static void *field_of(Options *options, const Assignment *given)
{
    return (char *)options + given->spec->detail;
}

/* The position of `value` among `choices`, or -1. */
static int choose(const char *value, const char *const choices[])
{
    for (int i = 0; value && choices[i]; i++)
        if (strcasecmp(value, choices[i]) == 0)
            return i;
    return -1;
}

/* Numbers past MAX_TOKENS all mean "no end to it", so they are cut down to that. */
static bool parse_count(const char *text, size_t *count)
{
    if (!text || !is_digit(text[0]))
        return false;
    char *end;
    unsigned long long number = strtoull(text, &end, 10);
    *count = (size_t)MIN(number, MAX_TOKENS);
    return *end == '\0';
}

static const char expected_boolean[] = "expected true or false";
static const char expected_count[] = "expected a whole number, 0 or more";

static const char *set_boolean(Options *options, const Assignment *given)
{
    return parse_boolean(given->value, field_of(options, given)) ? NULL : expected_boolean;
}

static const char *set_count(Options *options, const Assignment *given)
{
    return parse_count(given->value, field_of(options, given)) ? NULL : expected_count;
}

static const char *set_format(Options *options, const Assignment *given)
{
    int format = choose(given->value, CHOICES("auto", "unified", "context", "side-by-side", "stat",
                                              "html", "json", "lsp"));
    if (format < 0)
        return "expected auto, unified, context, side-by-side, stat, html, json or lsp";
    options->format = (Format)format;
    return NULL;
}

static const char *set_merge_format(Options *options, const Assignment *given)
{
    options->format = FORMAT_JSON;
    return choose(given->value, CHOICES("json")) == 0 ? NULL : "expected json";
}

static const char *set_columns(Options *options, const Assignment *given)
{
    int columns = choose(given->value, CHOICES("utf-16", "utf-8", "utf-32"));
    if (columns < 0)
        return "expected utf-16, utf-8 or utf-32";
    options->columns = (pincer_columns)columns;
    return NULL;
}

static const char *switch_format(Options *options, const Assignment *given)
{
    bool wanted;
    if (!parse_boolean(given->value, &wanted))
        return expected_boolean;
    if (wanted || options->format == given->spec->detail)
        options->format = wanted ? (Format)given->spec->detail : FORMAT_AUTO;
    return NULL;
}

static const char *set_side_by_side(Options *options, const Assignment *given)
{
    Assignment plain = *given;
    options->columns_if_wide = choose(given->value, CHOICES("auto")) == 0;
    plain.value = options->columns_if_wide ? "false" : given->value;
    return switch_format(options, &plain) ? "expected true, false or auto" : NULL;
}

static const char *set_theme(Options *options, const Assignment *given)
{
    int theme = choose(given->value, CHOICES("auto", "dark", "light", "git"));
    if (theme < 0)
        return "expected auto, dark, light or git";
    options->theme = (Theme)theme;
    options->theme_by_flag = !given->origin.is_config;
    return NULL;
}

/* In config these are wishes for the screen, and leave a patch as it is. */
static void imply_screen(Options *options, const Assignment *given, bool wanted)
{
    options->asks_for_screen |= wanted && !given->origin.is_config;
}

static const char *set_line_numbers(Options *options, const Assignment *given)
{
    const char *reason = set_boolean(options, given);
    options->asks_for_screen &= options->tabs > 0;
    imply_screen(options, given, options->line_numbers);
    return reason;
}

static const char *set_tabs(Options *options, const Assignment *given)
{
    if (!parse_count(given->value, &options->tabs) || options->tabs > WIDEST_TAB)
        return "expected a width from 0 to 32";
    options->tabs_chosen = true;
    imply_screen(options, given, options->tabs > 0);
    return NULL;
}

static const char *set_fold_moves(Options *options, const Assignment *given)
{
    enum { USUAL_FOLD = 10 };
    bool wanted;
    if (parse_count(given->value, &options->shortest_fold))
        return NULL;
    if (!parse_boolean(given->value, &wanted))
        return "expected a number of lines, true or false";
    options->shortest_fold = wanted ? USUAL_FOLD : 0;
    return NULL;
}

static const char *set_hyperlinks(Options *options, const Assignment *given)
{
    bool wanted;
    if (parse_boolean(given->value, &wanted)) {
        options->link_format = wanted ? "file://{host}{path}" : NULL;
        return NULL;
    }
    bool is_url = strstr(given->value, "{path}");
    for (const char *at = given->value; *at; at++)
        is_url &= *at > ' ' && *at <= '~';
    options->link_format = given->value;
    return is_url ? NULL : "expected true, false, or a URL with {path} in it";
}

static const char *set_context_format(Options *options, const Assignment *given)
{
    options->format = FORMAT_CONTEXT;
    return set_count(options, given);
}

/* git's modes are all taken as "yes". */
static const char *set_color_moved(Options *options, const Assignment *given)
{
    bool wanted = true;
    if (choose(given->value, CHOICES("default", "plain", "blocks", "zebra", "dimmed-zebra",
                                     "dimmed_zebra")) < 0 &&
        !parse_boolean(given->value, &wanted))
        return "expected no, or one of git's modes";
    options->color_moved = wanted ? WHEN_ALWAYS : WHEN_NEVER;
    return NULL;
}

static const char *set_whitespace_lines(Options *options, const Assignment *given)
{
    enum { REPLACING = 3 }; /* The first words stand for a whole set, and the rest add to it. */
    static const char *const words[] = {"none", "default", "all", "old", "new", "context"};
    static const unsigned kinds[] = {0,
                                     IN_NEW_LINES,
                                     IN_OLD_LINES | IN_NEW_LINES | IN_CONTEXT,
                                     IN_OLD_LINES,
                                     IN_NEW_LINES,
                                     IN_CONTEXT};
    options->whitespace_lines = 0;
    for (const char *at = given->value ? given->value : ""; *at; at += *at == ',') {
        const Bytes word = {at, strcspn(at, ",")};
        size_t i = 0;
        while (i < COUNT_OF(words) && !bytes_equal(word, bytes_of(words[i])))
            i++;
        if (i == COUNT_OF(words))
            return "expected a list of old, new and context, or all, default or none";
        options->whitespace_lines = kinds[i] | (i < REPLACING ? 0 : options->whitespace_lines);
        at += word.size;
    }
    return NULL;
}

static const char *set_prefix(Options *options, const Assignment *given)
{
    options->prefix[given->spec->detail] = given->value;
    return NULL;
}

static const char *set_default_prefix(Options *options, const Assignment *given)
{
    options->prefix[OLD] = given->value ? NULL : "a/";
    options->prefix[NEW] = given->value ? NULL : "b/";
    return NULL;
}

static const char *set_no_prefix(Options *options, const Assignment *given)
{
    options->prefix[OLD] = options->prefix[NEW] = NULL;
    return set_boolean(options, given);
}

static const char *add_to_list(Options *options, const Assignment *given)
{
    command_line_add(field_of(options, given), ARGUMENTS(given->value));
    return NULL;
}

static const char *set_encoding(Options *options, const Assignment *given)
{
    options->encoding = given->value;
    return given->value && encoding_is_known(given->value)
               ? NULL
               : "expected a name that iconv --list shows";
}

static const char *set_threads(Options *options, const Assignment *given)
{
    size_t count;
    if (!parse_count(given->value, &count))
        return expected_count;
    options->threads = (unsigned)MIN(count, MAX_THREADS);
    return NULL;
}

static const char *set_color(Options *options, const Assignment *given)
{
    int choice = choose(given->value, CHOICES("never", "always", "auto"));
    bool wanted = false;
    if (choice < 0 && !parse_boolean(given->value, &wanted))
        return "expected always, never or auto";
    /* As in git, "true" in a config file means auto. */
    When if_wanted = given->origin.is_config ? WHEN_AUTO : WHEN_ALWAYS;
    options->color = choice >= 0 ? (When)choice : wanted ? if_wanted : WHEN_NEVER;
    return NULL;
}

static const char *set_word_diff(Options *options, const Assignment *given)
{
    int markup = choose(given->value, CHOICES("plain", "color", "porcelain"));
    int view = choose(given->value, CHOICES("auto", "none"));
    bool wanted = true;
    if (markup < 0 && view < 0 && !parse_boolean(given->value, &wanted))
        return "expected plain, color, porcelain, none or auto";
    options->view = view >= 0 ? (View)view : wanted ? VIEW_WORDS : VIEW_LINES;
    options->markup = markup >= 0 ? (WordMarkup)markup : MARKUP_PLAIN;
    if (options->markup == MARKUP_COLOR)
        options->color = WHEN_ALWAYS;
    return NULL;
}

/* On a command line, saying what a word is asks for a word diff. In config it only says so. */
static void imply_words(Options *options, const Assignment *given)
{
    if (!given->origin.is_config)
        options->view = VIEW_WORDS;
}

static const char *set_word_regex(Options *options, const Assignment *given)
{
    if (!given->value)
        return "expected a regular expression";
    options->word_regex = given->value;
    options->word_regex_origin = given->origin;
    options->preset_chosen = false;
    imply_words(options, given);
    return NULL;
}

static const char *set_preset(Options *options, const Assignment *given)
{
    int preset = choose(given->value, CHOICES("default", "prose", "latex", "code", "csv", "chars"));
    if (preset < 0)
        return "expected default, prose, latex, code, csv or chars";
    options->diff.words.preset = (WordPreset)preset;
    options->preset_chosen = true;
    options->word_regex = NULL;
    imply_words(options, given);
    return NULL;
}

static const char *set_color_words(Options *options, const Assignment *given)
{
    bool wanted = true;
    bool may_be_boolean = given->origin.is_config || choose(given->value, CHOICES("false")) == 0;
    bool is_regex = given->value && !(may_be_boolean && parse_boolean(given->value, &wanted));
    Assignment mode = {given->spec, wanted || is_regex ? "color" : "none", given->origin, 0};
    set_word_diff(options, &mode);
    return is_regex ? set_word_regex(options, given) : NULL;
}

static const char *set_minimal(Options *options, const Assignment *given)
{
    bool wanted;
    if (!parse_boolean(given->value, &wanted))
        return expected_boolean;
    if (wanted || options->diff.search.bound == BOUND_NONE)
        options->diff.search.bound = wanted ? BOUND_NONE : BOUND_BUDGET;
    options->algorithm_chosen |= wanted && !given->origin.is_config;
    return NULL;
}

static const char *set_limit(Options *options, const Assignment *given)
{
    size_t limit = 0;
    bool lifted = choose(given->value, CHOICES("none")) == 0;
    if (!lifted && !parse_count(given->value, &limit))
        return "expected a whole number, 0 or more, or none";
    if (!lifted || options->diff.search.bound == BOUND_LIMIT)
        options->diff.search.bound = lifted ? BOUND_BUDGET : BOUND_LIMIT;
    options->diff.search.limit = (Index)limit;
    return NULL;
}

static const char *set_algorithm(Options *options, const Assignment *given)
{
    int algorithm =
        choose(given->value, CHOICES("auto", "myers", "wu", "heckel", "histogram", "patience"));
    if (algorithm < 0)
        return "expected auto, myers, wu, heckel, histogram or patience";
    SearchOptions *search = &options->diff.search;
    search->algorithm = (Algorithm)algorithm;
    /* A flag beats diff.algorithm=minimal, but --minimal goes with any algorithm that can be. */
    if (search->bound == BOUND_NONE && !given->origin.is_config && !options->algorithm_chosen &&
        search->algorithm >= ALGORITHM_HISTOGRAM)
        search->bound = BOUND_BUDGET;
    options->algorithm_chosen |= !given->origin.is_config;
    return NULL;
}

/* To git, "minimal" is one of the algorithms, and "myers" only means the usual one. */
static const char *set_gits_algorithm(Options *options, const Assignment *given)
{
    enum { MINIMAL = 2 };
    static const Algorithm algorithms[] = {ALGORITHM_AUTO, ALGORITHM_AUTO, ALGORITHM_AUTO,
                                           ALGORITHM_HISTOGRAM, ALGORITHM_PATIENCE};
    int choice =
        choose(given->value, CHOICES("default", "myers", "minimal", "histogram", "patience"));
    if (choice < 0)
        return "expected default, myers, minimal, histogram or patience";
    SearchOptions *search = &options->diff.search;
    search->algorithm = algorithms[choice];
    if (choice == MINIMAL || search->bound == BOUND_NONE)
        search->bound = choice == MINIMAL ? BOUND_NONE : BOUND_BUDGET;
    options->algorithm_chosen |= !given->origin.is_config;
    return NULL;
}

/* The flag's name is the algorithm's. */
static const char *switch_algorithm(Options *options, const Assignment *given)
{
    Assignment named = *given;
    named.value = given->value ? "default" : given->spec->name;
    return set_gits_algorithm(options, &named);
}

static const char *add_label(Options *options, const Assignment *given)
{
    if (!given->value)
        return "expected a label";
    if (options->label_count == COUNT_OF(options->labels))
        return "there are more labels than files";
    options->labels[options->label_count++] = given->value;
    return NULL;
}

static const char *set_string(Options *options, const Assignment *given)
{
    *(const char **)field_of(options, given) =
        given->value && given->value[0] ? given->value : NULL;
    return NULL;
}

static const char *set_level(Options *options, const Assignment *given)
{
    int level = choose(given->value, CHOICES("word", "line"));
    if (level < 0)
        return "expected word or line";
    options->merge.level = (MergeLevel)level;
    return NULL;
}

static const char *set_merge_algorithm(Options *options, const Assignment *given)
{
    int choice = choose(given->value, CHOICES("auto", "myers", "histogram"));
    static const Algorithm algorithms[] = {ALGORITHM_AUTO, ALGORITHM_GIT_MYERS,
                                           ALGORITHM_GIT_HISTOGRAM};
    if (choice < 0)
        return "expected auto, myers or histogram";
    options->merge.algorithm = algorithms[choice];
    return NULL;
}

static const char *set_conflict_style(Options *options, const Assignment *given)
{
    int style = choose(given->value, CHOICES("merge", "diff3", "zdiff3"));
    if (style < 0)
        return "expected merge, diff3 or zdiff3";
    options->merge.style = (ConflictStyle)style;
    options->style_chosen = true;
    return NULL;
}

static const char *switch_style(Options *options, const Assignment *given)
{
    bool wanted;
    if (!parse_boolean(given->value, &wanted))
        return expected_boolean;
    options->merge.style = wanted ? (ConflictStyle)given->spec->detail : CONFLICTS_MERGE;
    options->style_chosen = true;
    return NULL;
}

static const char *switch_favor(Options *options, const Assignment *given)
{
    options->merge.favor = given->value ? FAVOR_NONE : (Favor)given->spec->detail;
    return NULL;
}

static const char *set_marker_size(Options *options, const Assignment *given)
{
    size_t *size = &options->merge.marker_size;
    return parse_count(given->value, size) && *size <= LONGEST_MARKER
               ? NULL
               : "expected a length up to 1000";
}

static const char *accept_as_given(Options *options, const Assignment *given)
{
    (void)options;
    (void)given;
    return NULL;
}

/* git's diff.renames may also ask for copies. */
static const char *set_renames(Options *options, const Assignment *given)
{
    options->renames = true;
    return choose(given->value, CHOICES("copy", "copies")) >= 0 ? NULL
                                                                : set_boolean(options, given);
}

enum { VIEWS = FOR_DIFF | FOR_GIT, MERGES = FOR_MERGE | FOR_RESOLVE };

#define FIELD(member) offsetof(Options, member)
#define SWITCH(member) TAKES_NOTHING, NULL, set_boolean, FIELD(member)
#define LIST(value_name, member) TAKES_VALUE, value_name, add_to_list, FIELD(member)

const OptionSpec option_table[] = {
    {VIEWS, NULL, 'u', TAKES_NOTHING, NULL, switch_format, FORMAT_UNIFIED,
     "print a unified diff, even for prose"},
    {VIEWS | FOR_RESOLVE, "unified", 'U', TAKES_VALUE, "N", set_count, FIELD(spacing.context),
     "show N lines of context (3)"},
    {VIEWS, "inter-hunk-context", 0, TAKES_VALUE, "N", set_count, FIELD(spacing.inter_hunk),
     "join hunks up to N lines apart"},
    {VIEWS, NULL, 'c', TAKES_NOTHING, NULL, switch_format, FORMAT_CONTEXT, "print a context diff"},
    {VIEWS, NULL, 'C', TAKES_VALUE, "N", set_context_format, FIELD(spacing.context),
     "the same, with N lines of context"},
    {VIEWS, "side-by-side", 'y', TAKES_OPTIONAL, "auto", set_side_by_side, FORMAT_SIDE_BY_SIDE,
     "print two columns; with auto, on a wide screen"},
    {VIEWS, "stat", 0, TAKES_NOTHING, NULL, switch_format, FORMAT_STAT,
     "count the changed lines or words"},
    {VIEWS, "format", 0, TAKES_VALUE, "NAME", set_format, 0,
     "unified, context, html, json, lsp, ..."},
    {VIEWS, "position-encoding", 0, TAKES_VALUE, "UNIT", set_columns, 0,
     "for lsp: utf-16, utf-8 or utf-32"},
    {VIEWS, "width", 'W', TAKES_VALUE, "N", set_count, FIELD(width),
     "fit -y and --stat in N columns"},
    {VIEWS, "brief", 'q', SWITCH(brief), "say only whether the files differ"},
    {FOR_DIFF | FOR_MERGE | FLAG_ONLY, "label", 'L', TAKES_VALUE, "LABEL", add_label, 0,
     "name each file in turn"},
    {VIEWS, "no-prefix", 0, TAKES_NOTHING, NULL, set_no_prefix, FIELD(no_prefix),
     "leave out a/ and b/"},
    {VIEWS | FLAG_ONLY, "src-prefix", 0, TAKES_VALUE, "TEXT", set_prefix, OLD,
     "put TEXT in place of a/"},
    {VIEWS | FLAG_ONLY, "dst-prefix", 0, TAKES_VALUE, "TEXT", set_prefix, NEW,
     "put TEXT in place of b/"},
    {VIEWS | FLAG_ONLY, "default-prefix", 0, TAKES_NOTHING, NULL, set_default_prefix, 0,
     "use a/ and b/, whatever the config says"},
    {VIEWS | FOR_RESOLVE, "color", 0, TAKES_OPTIONAL, "WHEN", set_color, 0,
     "always, never or auto"},
    {VIEWS | FOR_RESOLVE, "theme", 0, TAKES_VALUE, "NAME", set_theme, 0,
     "auto, dark, light or git"},
    {VIEWS, "line-numbers", 0, TAKES_NOTHING, NULL, set_line_numbers, FIELD(line_numbers),
     "number the lines"},
    {VIEWS, "hyperlinks", 0, TAKES_OPTIONAL, "URL", set_hyperlinks, 0,
     "link names and numbers to their files"},
    {VIEWS | FOR_RESOLVE, "tabs", 0, TAKES_VALUE, "N", set_tabs, 0, "show a tab as up to N spaces"},
    {VIEWS, "fold-moves", 0, TAKES_OPTIONAL, "N", set_fold_moves, 0,
     "fold N or more lines that only moved (10)"},
    {VIEWS, "color-moved", 0, TAKES_OPTIONAL, "MODE", set_color_moved, 0,
     "give moved text its own colours (the default)"},
    {VIEWS, "ws-error-highlight", 0, TAKES_VALUE, "KINDS", set_whitespace_lines, 0,
     "mark bad white space in old, new, context lines"},

    {VIEWS, "word-diff", 0, TAKES_OPTIONAL, "MODE", set_word_diff, 0,
     "plain, color, porcelain, none or auto"},
    {VIEWS, "word-diff-regex", 0, TAKES_VALUE, "RE", set_word_regex, 0,
     "words are the matches of RE"},
    {VIEWS, "color-words", 0, TAKES_OPTIONAL, "RE", set_color_words, 0,
     "--word-diff=color, with RE"},
    {VIEWS, "words", 0, TAKES_VALUE, "PRESET", set_preset, 0,
     "default, prose, latex, code, csv or chars"},

    {VIEWS, "ignore-all-space", 'w', SWITCH(diff.folding.all_space), "ignore all white space"},
    {VIEWS, "ignore-space-change", 'b', SWITCH(diff.folding.space_change),
     "ignore changes in the amount of white space"},
    {VIEWS, "ignore-space-at-eol", 'Z', SWITCH(diff.folding.space_at_eol),
     "ignore white space at line ends"},
    {VIEWS, "ignore-cr-at-eol", 0, SWITCH(diff.folding.cr_at_eol), "ignore a CR at line ends"},
    {FOR_DIFF | FLAG_ONLY, "ignore-eol-style", 0, SWITCH(diff.folding.cr_at_eol),
     "the same, as svn spells it"},
    {FOR_DIFF, "strip-trailing-cr", 0, SWITCH(strips_cr), "read CRLF as LF"},
    {VIEWS, "ignore-case", 'i', SWITCH(diff.folding.letter_case), "ignore upper and lower case"},
    {VIEWS, "ignore-blank-lines", 'B', SWITCH(diff.ignore_blank_lines),
     "ignore changes whose lines are all blank"},
    {FOR_DIFF | FLAG_ONLY, "ignore-matching-lines", 'I', LIST("RE", ignored_lines),
     "ignore changes whose lines all match RE"},
    {VIEWS, "text", 'a', SWITCH(as_text), "treat binary files as text"},
    {VIEWS | MERGES, "encoding", 0, TAKES_VALUE, "NAME", set_encoding, 0,
     "decode the files from NAME"},
    {VIEWS, "textconv", 0, SWITCH(textconv), "run diff.<driver>.textconv (the default)"},

    {VIEWS, "minimal", 'd', TAKES_NOTHING, NULL, set_minimal, 0,
     "find a shortest diff, at any cost"},
    {VIEWS, "limit", 0, TAKES_VALUE, "D", set_limit, 0, "search at most D edit steps"},
    {VIEWS, "algorithm", 0, TAKES_VALUE, "NAME", set_algorithm, 0,
     "auto, histogram, patience, myers, wu or heckel"},
    {VIEWS, "diff-algorithm", 0, TAKES_VALUE, "NAME", set_gits_algorithm, 0,
     "the same, by git's names"},
    {VIEWS | FLAG_ONLY, "histogram", 0, TAKES_NOTHING, NULL, switch_algorithm, 0,
     "keep the runs with the rarest lines"},
    {VIEWS | FLAG_ONLY, "patience", 0, TAKES_NOTHING, NULL, switch_algorithm, 0,
     "keep the lines that occur once"},
    {VIEWS | MERGES, "threads", 0, TAKES_VALUE, "N", set_threads, 0,
     "use up to N threads (0: one for each core)"},

    {VIEWS, "pager", 0, SWITCH(pager), "use your pager on a terminal (the default)"},
    {FOR_DIFF | FLAG_ONLY, "filter", 0, SWITCH(filter), "colour a piped diff line for line"},

    {VIEWS, "renames", 0, TAKES_NOTHING, NULL, set_renames, FIELD(renames),
     "pair deleted and added files (the default)"},
    {FOR_DIFF | FLAG_ONLY, "recursive", 'r', TAKES_NOTHING, NULL, accept_as_given, 0,
     "descend into directories (always so)"},
    {FOR_DIFF | FLAG_ONLY, "new-file", 'N', SWITCH(new_file), "treat a missing file as empty"},
    {FOR_DIFF | FLAG_ONLY, "exclude", 'x', LIST("PATTERN", excluded),
     "skip the files and folders that match"},
    {FOR_DIFF | FLAG_ONLY, "exclude-from", 'X', LIST("FILE", exclusion_files),
     "the same, for each line of FILE"},
    {FOR_DIFF | FLAG_ONLY, "report-identical-files", 's', SWITCH(reports_same),
     "say so when files are the same"},
    {VIEWS | FLAG_ONLY, "show-c-function", 'p', TAKES_NOTHING, NULL, accept_as_given, 0,
     "give hunks a heading (always so)"},

    {FOR_GIT | FLAG_ONLY, "cached", 0, SWITCH(cached), "compare the index, not the work tree"},
    {FOR_GIT | FLAG_ONLY, "staged", 0, SWITCH(cached), "the same"},
    {FOR_GIT | FLAG_ONLY, "exit-code", 0, SWITCH(exit_code), "exit with 1 if anything differs"},
    {FOR_GIT | FLAG_ONLY, "quiet", 0, SWITCH(silent), "the same, and print nothing"},

    {MERGES, "level", 0, TAKES_VALUE, "LEVEL", set_level, 0,
     "word, or line to merge only as git does"},
    {MERGES | FLAG_ONLY, "diff-algorithm", 0, TAKES_VALUE, "NAME", set_merge_algorithm, 0,
     "align lines by myers or histogram, as git does"},
    {MERGES, "conflict-style", 0, TAKES_VALUE, "STYLE", set_conflict_style, 0,
     "merge, diff3 or zdiff3"},
    {MERGES, "diff3", 0, TAKES_NOTHING, NULL, switch_style, CONFLICTS_DIFF3,
     "show the base in conflicts"},
    {MERGES, "zdiff3", 0, TAKES_NOTHING, NULL, switch_style, CONFLICTS_ZDIFF3,
     "the same, with common lines outside"},
    {MERGES, "marker-size", 0, TAKES_VALUE, "N", set_marker_size, 0,
     "make markers N characters long"},
    {MERGES | FLAG_ONLY, "ours", 0, TAKES_NOTHING, NULL, switch_favor, FAVOR_OURS,
     "settle conflicts with our lines"},
    {MERGES | FLAG_ONLY, "theirs", 0, TAKES_NOTHING, NULL, switch_favor, FAVOR_THEIRS,
     "settle conflicts with their lines"},
    {MERGES | FLAG_ONLY, "union", 0, TAKES_NOTHING, NULL, switch_favor, FAVOR_UNION,
     "settle conflicts with both"},
    {MERGES | FLAG_ONLY, "guess", 0, TAKES_NOTHING, NULL, switch_favor, FAVOR_GUESS,
     "settle each with its first proposal"},
    {MERGES, "quiet", 'q', SWITCH(quiet), "do not report resolutions and conflicts"},
    {FOR_MERGE | FLAG_ONLY, "stdout", 'p', SWITCH(to_stdout),
     "print the result, and leave OURS alone"},
    {FOR_MERGE | FLAG_ONLY, "output", 'o', TAKES_VALUE, "FILE", set_string, FIELD(output),
     "write the result to FILE"},
    {FOR_MERGE | FOR_DIFF | FLAG_ONLY, "path", 0, TAKES_VALUE, "PATH", set_string, FIELD(path),
     "the real name of temporary files"},
    {MERGES | FLAG_ONLY, "format", 0, TAKES_VALUE, "json", set_merge_format, 0,
     "list the conflicts and their proposals"},
    {FOR_RESOLVE | FLAG_ONLY, "interactive", 'i', SWITCH(interactive),
     "settle the conflicts one by one"},
    {FOR_RESOLVE, "stage", 0, SWITCH(stage), "git add the files that merge cleanly"},

    {FOR_SETUP | FLAG_ONLY, "global", 0, SWITCH(setup.global), "for all of your repositories"},
    {FOR_SETUP | FLAG_ONLY, "all", 0, SWITCH(setup.all),
     "merge all files with pincer, not only prose"},
    {FOR_SETUP | FLAG_ONLY, "pager-only", 0, SWITCH(setup.pager_only),
     "only the pager, its filter and the difftool"},
    {FOR_SETUP | FLAG_ONLY, "undo", 0, SWITCH(setup.undo), "put back what was there before"},
    {FOR_SETUP | FLAG_ONLY, "dry-run", 'n', SWITCH(setup.dry_run), "only say what would change"},
};

const size_t option_count = COUNT_OF(option_table);
