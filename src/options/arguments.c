#include "options/arguments.h"

#include "base/array.h"
#include "options/git_flags.h"
#include "options/suggest.h"
#include "os/die.h"

typedef struct {
    Words words;
    size_t next;
    const char *source;
    bool numbers_are_files; /* where they follow --unified */
    Arguments result;
    size_t capacity;
} Parser;

static void fail(Parser *parser, const char *problem, const char *dashes, Bytes name)
{
    parser->result.error = format_string("%s '%s%.*s' (from %s); see pincer --help-all", problem,
                                         dashes, (int)name.size, name.data, parser->source);
}

static const OptionSpec *option_named(Scope scope, Bytes name)
{
    for (size_t i = 0; i < option_count; i++)
        if ((option_table[i].scope & scope) && option_table[i].name &&
            bytes_equal(bytes_of(option_table[i].name), name))
            return &option_table[i];
    return NULL;
}

static const char *command_of(const OptionSpec *spec)
{
    return spec->scope & FOR_DIFF      ? "diff"
           : spec->scope & FOR_GIT     ? "git"
           : spec->scope & FOR_MERGE   ? "merge"
           : spec->scope & FOR_RESOLVE ? "resolve"
           : spec->scope & FOR_BLAME   ? "git blame"
                                       : "setup";
}

/* Such as "did you mean '--color'?", for the caller to free. */
static char *hint_for(Bytes name, Scope scope)
{
    const OptionSpec *elsewhere = option_named(FOR_ANY, name);
    if (elsewhere && !(elsewhere->scope & scope))
        return format_string("it is for 'pincer %s'", command_of(elsewhere));
    const size_t negation = bytes_start_with(name, "no-") ? strlen("no-") : 0;
    Suggestion whole = {.typed = name};
    Suggestion negated = {.typed = bytes_slice(name, negation, name.size)};
    for (size_t i = 0; i < option_count; i++) {
        const OptionSpec *spec = &option_table[i];
        if (!(spec->scope & scope) || !spec->name)
            continue;
        suggestion_offer(&whole, bytes_of(spec->name));
        if (negation > 0 && spec->takes != TAKES_VALUE)
            suggestion_offer(&negated, bytes_of(spec->name));
    }
    suggestion_offer(&whole, bytes_of("help"));
    suggestion_offer(&whole, bytes_of("version"));
    CommandLine of_git = {0};
    if (scope == FOR_GIT)
        git_flags_list(&of_git);
    for (size_t i = 0; i < of_git.words.count; i++) {
        const char *flag = of_git.words.items[i] + strlen("--");
        suggestion_offer(&whole, (Bytes){flag, strcspn(flag, "=")});
    }
    const bool negates =
        negated.best.size > 0 && (whole.best.size == 0 || negated.distance < whole.distance);
    const Bytes best = negates ? negated.best : whole.best;
    char *hint = best.size > 0 ? format_string("did you mean '--%s%.*s'?", negates ? "no-" : "",
                                               (int)best.size, best.data)
                               : format_string("see pincer --help-all");
    command_line_free(&of_git);
    return hint;
}

char *unknown_flag_message(const char *flag, Scope scope, const char *source)
{
    const size_t size = strcspn(flag, "=");
    const size_t dashes = strspn(flag, "-");
    char *hint = hint_for((Bytes){flag + dashes, size - dashes}, scope);
    char *message =
        format_string("unknown option '%.*s' (from %s); %s", (int)size, flag, source, hint);
    free(hint);
    return message;
}

static void assign(Parser *parser, const OptionSpec *spec, const char *value, bool by_letter)
{
    Arguments *result = &parser->result;
    char *name = by_letter ? format_string("-%c", spec->letter) : format_string("--%s", spec->name);
    result->assignments = must_have(array_grow(result->assignments, &parser->capacity,
                                               result->assignment_count + 1, sizeof(Assignment)));
    result->assignments[result->assignment_count++] = (Assignment){
        spec, value, {name, parser->source, false, false}, result->for_git.words.count};
}

static const char *next_word(Parser *parser)
{
    return parser->next < parser->words.count ? parser->words.items[parser->next++] : NULL;
}

static const char *peek_word(const Parser *parser)
{
    return parser->next < parser->words.count ? parser->words.items[parser->next] : NULL;
}

/* `git pincer` leaves to git the flags that are not ours. Returns the letters after this one. */
static const char *leave_to_git(Parser *parser, GitFlag flag)
{
    command_line_adopt(&parser->result.for_git, flag.word);
    if (flag.takes_next_word)
        command_line_add(&parser->result.for_git, ARGUMENTS(next_word(parser)));
    return flag.rest;
}

/* To git, -U with no number is a flag like any other, and to GNU diff so is --unified. */
static bool is_bare_unified(const Parser *parser, const OptionSpec *spec, bool has_value)
{
    const char *next = peek_word(parser);
    return spec && spec->letter == 'U' && !has_value &&
           (!next || next[strspn(next, "0123456789")] != '\0' || parser->numbers_are_files);
}

static void parse_long(Parser *parser, const char *word)
{
    const char *flag = word + strlen("--");
    const Scope scope = parser->result.scope;
    static const char negation[] = "no-";
    Bytes name = {flag, strcspn(flag, "=")};
    const char *value = flag[name.size] ? flag + name.size + 1 : NULL;
    const OptionSpec *spec = option_named(scope, name);
    bool negated = !spec && strncmp(flag, negation, strlen(negation)) == 0;
    if (negated)
        spec = option_named(scope, bytes_slice(name, strlen(negation), name.size));

    const bool is_unknown = !spec || (negated && spec->takes == TAKES_VALUE);
    const bool has_stray_value = !is_unknown && value && (negated || spec->takes == TAKES_NOTHING);
    if (scope == FOR_GIT &&
        (is_unknown || has_stray_value || is_bare_unified(parser, spec, value))) {
        (void)leave_to_git(parser, git_flag_long(NULL, word, peek_word(parser)));
        return;
    }
    if (is_unknown) {
        parser->result.error = unknown_flag_message(word, scope, parser->source);
        return;
    }
    if (has_stray_value) {
        fail(parser, "no value can follow", "--", name);
        return;
    }
    const bool needs_value = spec->takes == TAKES_VALUE && !is_bare_unified(parser, spec, value);
    if (!value && needs_value)
        value = next_word(parser);
    if (!value && needs_value)
        fail(parser, "a value must follow", "--", name);
    else
        assign(parser, spec, negated ? "false" : value, false);
}

static const OptionSpec *option_lettered(const Parser *parser, char letter)
{
    for (size_t i = 0; i < option_count; i++)
        if ((option_table[i].scope & parser->result.scope) && option_table[i].letter == letter)
            return &option_table[i];
    return NULL;
}

static void parse_letters(Parser *parser, const char *letters)
{
    for (const char *at = letters; *at;) {
        const OptionSpec *spec = option_lettered(parser, *at);
        /* Our -B stands alone, and git's may have a number. */
        const bool is_gits = !spec || (*at == 'B' && at[1] && !is_ascii_letter(at[1])) ||
                             is_bare_unified(parser, spec, at[1]);
        if (is_gits && parser->result.scope == FOR_GIT) {
            at = leave_to_git(parser, git_flag_short(NULL, at, peek_word(parser)));
            continue;
        }
        if (!spec) {
            fail(parser, "unknown option", "-", (Bytes){at, 1});
            return;
        }
        if (spec->takes != TAKES_VALUE) {
            assign(parser, spec, NULL, true);
            at++;
            continue;
        }
        const char *value = at[1] ? at + 1 : next_word(parser);
        if (value)
            assign(parser, spec, value, true);
        else
            fail(parser, "a value must follow", "-", (Bytes){at, 1});
        return;
    }
}

static Request request_of(const char *word)
{
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        return REQUEST_HELP;
    if (strcmp(word, "--help-all") == 0)
        return REQUEST_FULL_HELP;
    return strcmp(word, "--version") == 0 ? REQUEST_VERSION : REQUEST_NONE;
}

static Arguments parse(Parser parser)
{
    const Words words = parser.words;
    Words *operands = &parser.result.operands;
    operands->items = must_have(array_new(words.count, sizeof *operands->items));
    parser.result.before_dashes = SIZE_MAX;
    while (parser.next < words.count && !parser.result.error) {
        char *word = words.items[parser.next++];
        if (parser.result.before_dashes != SIZE_MAX || word[0] != '-' || word[1] == '\0')
            operands->items[operands->count++] = word;
        else if (strcmp(word, "--") == 0)
            parser.result.before_dashes = operands->count;
        else if (request_of(word) != REQUEST_NONE)
            parser.result.request = request_of(word);
        else if (word[1] == '-')
            parse_long(&parser, word);
        else
            parse_letters(&parser, word + 1);
    }
    return parser.result;
}

Arguments arguments_parse(Words words, Scope scope, const char *source)
{
    Parser parser = {.words = words, .source = source, .result = {.scope = scope}};
    Arguments arguments = parse(parser);
    /* In `pincer --unified 1 2`, the 1 can only be a file. */
    if (scope == FOR_DIFF && arguments.operands.count == 1 && !arguments.error) {
        arguments_free(&arguments);
        parser.numbers_are_files = true;
        arguments = parse(parser);
    }
    return arguments;
}

void arguments_free(Arguments *arguments)
{
    for (size_t i = 0; i < arguments->assignment_count; i++)
        free(arguments->assignments[i].origin.name);
    free(arguments->assignments);
    free(arguments->operands.items);
    command_line_free(&arguments->for_git);
    free(arguments->error);
    *arguments = (Arguments){0};
}

const char *arguments_value_of(const Arguments *arguments, const char *name)
{
    for (size_t i = arguments->assignment_count; i-- > 0;)
        if (is_one_of(arguments->assignments[i].spec->name, name))
            return arguments->assignments[i].value;
    return NULL;
}

char *assignment_as_flag(const Assignment *given)
{
    const OptionSpec *spec = given->spec;
    if (!spec->name)
        return format_string("-%c%s", spec->letter, given->value ? given->value : "");
    if (given->value && spec->takes != TAKES_NOTHING)
        return format_string("--%s=%s", spec->name, given->value);
    return format_string("--%s%s", given->value ? "no-" : "", spec->name);
}
