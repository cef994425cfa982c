#include "options/setters.h"

#include "base/parallel.h"
#include "git/config.h"
#include "language/word_list.h"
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

const char *set_boolean(Options *options, const Assignment *given)
{
    return parse_boolean(given->value, field_of(options, given)) ? NULL : expected_boolean;
}

const char *set_count(Options *options, const Assignment *given)
{
    return parse_count(given->value, field_of(options, given)) ? NULL : expected_count;
}

const char *set_format(Options *options, const Assignment *given)
{
    for (Format format = 0; given->value && format < FORMAT_COUNT; format++) {
        if (strcasecmp(given->value, formats[format].name) == 0) {
            options->format = format;
            return NULL;
        }
    }
    return "expected auto, unified, context, normal, side-by-side, stat, html, json, lsp, docx, "
           "critic or latex";
}

/* Nobody wants a patch in such a file. But git's own --output takes any name for one. */
const char *set_output(Options *options, const Assignment *given)
{
    const Bytes name = bytes_of(given->value ? given->value : "");
    if (options->format == FORMAT_AUTO &&
        (is_one_of(given->origin.name, "-o") || list_ends(".docx", name)))
        options->format = list_ends(".docx", name)        ? FORMAT_DOCX
                          : list_ends(".tex", name)       ? FORMAT_LATEX
                          : list_ends(".html .htm", name) ? FORMAT_HTML
                                                          : FORMAT_AUTO;
    return set_string(options, given);
}

const char *set_when(Options *options, const Assignment *given)
{
    bool wanted;
    if (!parse_boolean(given->value, &wanted))
        return expected_boolean;
    *(When *)field_of(options, given) = wanted ? WHEN_ALWAYS : WHEN_NEVER;
    return NULL;
}

const char *set_json_format(Options *options, const Assignment *given)
{
    options->format = FORMAT_JSON;
    return choose(given->value, CHOICES("json")) == 0 ? NULL : "expected json";
}

const char *set_columns(Options *options, const Assignment *given)
{
    int columns = choose(given->value, CHOICES("utf-16", "utf-8", "utf-32"));
    if (columns < 0)
        return "expected utf-16, utf-8 or utf-32";
    options->columns = (pincer_columns)columns;
    return NULL;
}

const char *switch_format(Options *options, const Assignment *given)
{
    bool wanted;
    if (!parse_boolean(given->value, &wanted))
        return expected_boolean;
    if (wanted || options->format == given->spec->detail)
        options->format = wanted ? (Format)given->spec->detail : FORMAT_AUTO;
    return NULL;
}

const char *set_side_by_side(Options *options, const Assignment *given)
{
    Assignment plain = *given;
    options->columns_if_wide = choose(given->value, CHOICES("auto")) == 0;
    plain.value = options->columns_if_wide ? "false" : given->value;
    return switch_format(options, &plain) ? "expected true, false or auto" : NULL;
}

const char *set_theme(Options *options, const Assignment *given)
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

const char *set_line_numbers(Options *options, const Assignment *given)
{
    const char *reason = set_boolean(options, given);
    options->asks_for_screen &= options->tabs > 0;
    imply_screen(options, given, options->line_numbers);
    return reason;
}

const char *set_tabs(Options *options, const Assignment *given)
{
    if (!parse_count(given->value, &options->tabs) || options->tabs > WIDEST_TAB)
        return "expected a width from 0 to 32";
    options->tabs_chosen = true;
    imply_screen(options, given, options->tabs > 0);
    return NULL;
}

const char *set_fold(Options *options, const Assignment *given)
{
    const char *reason = set_when(options, given);
    options->fold_by_flag = !given->origin.is_config;
    imply_screen(options, given, options->fold == WHEN_ALWAYS);
    return reason;
}

const char *set_most_changes(Options *options, const Assignment *given)
{
    const bool lifts = choose(given->value, CHOICES("none")) == 0;
    if (!lifts && !parse_count(given->value, &options->most_changes))
        return "expected a whole number, 0 or more, or none";
    options->most_changes = lifts ? SIZE_MAX : options->most_changes;
    options->most_changes_by_flag = !given->origin.is_config;
    imply_screen(options, given, !lifts);
    return NULL;
}

const char *set_excerpts(Options *options, const Assignment *given)
{
    bool wanted;
    if (!parse_boolean(given->value, &wanted))
        return expected_boolean;
    imply_screen(options, given, wanted);
    return NULL;
}

const char *add_to_rules(Options *options, const Assignment *given)
{
    if (!given->value)
        return "expected a value";
    if (!given->value[0])
        command_line_free(field_of(options, given));
    return given->value[0] ? add_to_list(options, given) : NULL;
}

/* Such as "500M" or "20G". */
static bool parse_size(const char *text, size_t *size)
{
    static const char units[] = "kmgt";
    if (!text || !is_digit(text[0]))
        return false;
    char *end;
    const unsigned long long number = strtoull(text, &end, 10);
    const char *unit = *end ? strchr(units, ascii_lower(*end)) : NULL;
    const int shift = unit ? 10 * (int)(unit - units + 1) : 0;
    *size = (size_t)MIN(number, (unsigned long long)SIZE_MAX >> shift) << shift;
    return unit && !end[1] && number > 0;
}

const char *set_unpack(Options *options, const Assignment *given)
{
    bool wanted = true;
    size_t limit;
    if (parse_size(given->value, &limit))
        options->unpack_limit = limit;
    else if ((given->value && is_digit(given->value[0]) && given->value[1]) ||
             !parse_boolean(given->value, &wanted))
        return "expected true, false or a size such as 500M or 20G";
    options->unpack = !wanted ? WHEN_NEVER : given->origin.is_config ? WHEN_AUTO : WHEN_ALWAYS;
    return NULL;
}

const char *set_fold_moves(Options *options, const Assignment *given)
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

const char *set_hyperlinks(Options *options, const Assignment *given)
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

const char *set_context_format(Options *options, const Assignment *given)
{
    options->format = FORMAT_CONTEXT;
    return given->value ? set_count(options, given) : NULL;
}

/* With no number, it is GNU diff's long name for -u. */
const char *set_unified(Options *options, const Assignment *given)
{
    if (given->value || given->origin.is_config)
        return set_count(options, given);
    options->format = FORMAT_UNIFIED;
    return NULL;
}

/* git's modes are all taken as "yes". */
const char *set_color_moved(Options *options, const Assignment *given)
{
    bool wanted = true;
    if (choose(given->value, CHOICES("default", "plain", "blocks", "zebra", "dimmed-zebra",
                                     "dimmed_zebra")) < 0 &&
        !parse_boolean(given->value, &wanted))
        return "expected no, or one of git's modes";
    options->color_moved = wanted ? WHEN_ALWAYS : WHEN_NEVER;
    return NULL;
}

const char *set_review(Options *options, const Assignment *given)
{
    options->review_by_flag = !given->origin.is_config;
    return set_when(options, given);
}

const char *set_whitespace_lines(Options *options, const Assignment *given)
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

const char *set_prefix(Options *options, const Assignment *given)
{
    options->prefix[given->spec->detail] = given->value;
    return NULL;
}

const char *set_default_prefix(Options *options, const Assignment *given)
{
    options->prefix[OLD] = given->value ? NULL : "a/";
    options->prefix[NEW] = given->value ? NULL : "b/";
    return NULL;
}

const char *set_no_prefix(Options *options, const Assignment *given)
{
    options->prefix[OLD] = options->prefix[NEW] = NULL;
    return set_boolean(options, given);
}

const char *add_to_list(Options *options, const Assignment *given)
{
    command_line_add(field_of(options, given), ARGUMENTS(given->value));
    return NULL;
}

const char *set_encoding(Options *options, const Assignment *given)
{
    options->encoding = given->value;
    return given->value && encoding_is_known(given->value)
               ? NULL
               : "expected a name that iconv --list shows";
}

const char *set_threads(Options *options, const Assignment *given)
{
    size_t count;
    if (!parse_count(given->value, &count))
        return expected_count;
    options->threads = (unsigned)MIN(count, MAX_THREADS);
    return NULL;
}

const char *set_color(Options *options, const Assignment *given)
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

const char *set_word_diff(Options *options, const Assignment *given)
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

const char *set_word_regex(Options *options, const Assignment *given)
{
    if (!given->value)
        return "expected a regular expression";
    options->word_regex = given->value;
    options->word_regex_origin = given->origin;
    options->preset_chosen = false;
    imply_words(options, given);
    return NULL;
}

const char *set_preset(Options *options, const Assignment *given)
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

const char *set_color_words(Options *options, const Assignment *given)
{
    bool wanted = true;
    bool may_be_boolean = given->origin.is_config || choose(given->value, CHOICES("false")) == 0;
    bool is_regex = given->value && !(may_be_boolean && parse_boolean(given->value, &wanted));
    Assignment mode = {given->spec, wanted || is_regex ? "color" : "none", given->origin, 0};
    set_word_diff(options, &mode);
    return is_regex ? set_word_regex(options, given) : NULL;
}

const char *set_minimal(Options *options, const Assignment *given)
{
    bool wanted;
    if (!parse_boolean(given->value, &wanted))
        return expected_boolean;
    if (wanted || options->diff.search.bound == BOUND_NONE)
        options->diff.search.bound = wanted ? BOUND_NONE : BOUND_BUDGET;
    options->algorithm_chosen |= wanted && !given->origin.is_config;
    return NULL;
}

const char *set_limit(Options *options, const Assignment *given)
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

const char *set_algorithm(Options *options, const Assignment *given)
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
const char *set_gits_algorithm(Options *options, const Assignment *given)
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
const char *switch_algorithm(Options *options, const Assignment *given)
{
    Assignment named = *given;
    named.value = given->value ? "default" : given->spec->name;
    return set_gits_algorithm(options, &named);
}

const char *add_label(Options *options, const Assignment *given)
{
    if (!given->value)
        return "expected a label";
    if (options->label_count == COUNT_OF(options->labels))
        return "there are more labels than files";
    options->labels[options->label_count++] = given->value;
    return NULL;
}

const char *set_string(Options *options, const Assignment *given)
{
    *(const char **)field_of(options, given) =
        given->value && given->value[0] ? given->value : NULL;
    return NULL;
}

const char *set_level(Options *options, const Assignment *given)
{
    int level = choose(given->value, CHOICES("word", "line"));
    if (level < 0)
        return "expected word or line";
    options->merge.level = (MergeLevel)level;
    return NULL;
}

const char *set_operation(Options *options, const Assignment *given)
{
    const int operation = choose(given->value, CHOICES("merge", "pick"));
    if (operation < 0)
        return "expected merge or pick";
    options->merge.operation = (Operation)operation;
    options->operation_chosen = true;
    return NULL;
}

const char *set_merge_algorithm(Options *options, const Assignment *given)
{
    int choice = choose(given->value, CHOICES("auto", "myers", "histogram"));
    static const Algorithm algorithms[] = {ALGORITHM_AUTO, ALGORITHM_GIT_MYERS,
                                           ALGORITHM_GIT_HISTOGRAM};
    if (choice < 0)
        return "expected auto, myers or histogram";
    options->merge.algorithm = algorithms[choice];
    return NULL;
}

const char *set_conflict_style(Options *options, const Assignment *given)
{
    int style = choose(given->value, CHOICES("merge", "diff3", "zdiff3"));
    if (style < 0)
        return "expected merge, diff3 or zdiff3";
    options->merge.style = (ConflictStyle)style;
    options->style_chosen = true;
    return NULL;
}

const char *switch_style(Options *options, const Assignment *given)
{
    bool wanted;
    if (!parse_boolean(given->value, &wanted))
        return expected_boolean;
    options->merge.style = wanted ? (ConflictStyle)given->spec->detail : CONFLICTS_MERGE;
    options->style_chosen = true;
    return NULL;
}

const char *switch_favor(Options *options, const Assignment *given)
{
    options->merge.favor = given->value ? FAVOR_NONE : (Favor)given->spec->detail;
    return NULL;
}

const char *set_marker_size(Options *options, const Assignment *given)
{
    size_t *size = &options->merge.marker_size;
    return parse_count(given->value, size) && *size <= LONGEST_MARKER
               ? NULL
               : "expected a length up to 1000";
}

const char *accept_as_given(Options *options, const Assignment *given)
{
    (void)options;
    (void)given;
    return NULL;
}

/* git's diff.renames may also ask for copies. */
const char *set_renames(Options *options, const Assignment *given)
{
    options->renames = true;
    return choose(given->value, CHOICES("copy", "copies")) >= 0 ? NULL
                                                                : set_boolean(options, given);
}
