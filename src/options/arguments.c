#include "options/arguments.h"

#include "base/array.h"
#include "os/die.h"

typedef struct {
    Words words;
    size_t next;
    const char *source;
    Arguments result;
    size_t capacity;
} Parser;

static void fail(Parser *parser, const char *problem, const char *dashes, Bytes name)
{
    parser->result.error = format_string("%s '%s%.*s' (from %s); see pincer --help-all", problem,
                                         dashes, (int)name.size, name.data, parser->source);
}

static void assign(Parser *parser, const OptionSpec *spec, const char *value, bool by_letter)
{
    Arguments *result = &parser->result;
    char *name = by_letter ? format_string("-%c", spec->letter) : format_string("--%s", spec->name);
    result->assignments = must_have(array_grow(result->assignments, &parser->capacity,
                                               result->assignment_count + 1, sizeof(Assignment)));
    result->assignments[result->assignment_count++] =
        (Assignment){spec, value, {name, parser->source, false}};
}

static const char *next_word(Parser *parser)
{
    return parser->next < parser->words.count ? parser->words.items[parser->next++] : NULL;
}

static const OptionSpec *option_named(const Parser *parser, Bytes name)
{
    for (size_t i = 0; i < option_count; i++)
        if ((option_table[i].scope & parser->result.scope) && option_table[i].name &&
            bytes_equal(bytes_of(option_table[i].name), name))
            return &option_table[i];
    return NULL;
}

static void parse_long(Parser *parser, const char *flag)
{
    static const char negation[] = "no-";
    Bytes name = {flag, strcspn(flag, "=")};
    const char *value = flag[name.size] ? flag + name.size + 1 : NULL;
    const OptionSpec *spec = option_named(parser, name);
    bool negated = !spec && strncmp(flag, negation, strlen(negation)) == 0;
    if (negated)
        spec = option_named(parser, bytes_slice(name, strlen(negation), name.size));

    if (!spec || (negated && spec->takes == TAKES_VALUE)) {
        fail(parser, "unknown option", "--", name);
        return;
    }
    if (value && (negated || spec->takes == TAKES_NOTHING)) {
        fail(parser, "no value can follow", "--", name);
        return;
    }
    if (!value && spec->takes == TAKES_VALUE)
        value = next_word(parser);
    if (!value && spec->takes == TAKES_VALUE)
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
    for (const char *at = letters; *at; at++) {
        const OptionSpec *spec = option_lettered(parser, *at);
        if (!spec) {
            fail(parser, "unknown option", "-", (Bytes){at, 1});
            return;
        }
        if (spec->takes != TAKES_VALUE) {
            assign(parser, spec, NULL, true);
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

Arguments arguments_parse(Words words, Scope scope, const char *source)
{
    Parser parser = {.words = words, .source = source, .result = {.scope = scope}};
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
            parse_long(&parser, word + 2);
        else
            parse_letters(&parser, word + 1);
    }
    return parser.result;
}

void arguments_free(Arguments *arguments)
{
    for (size_t i = 0; i < arguments->assignment_count; i++)
        free(arguments->assignments[i].origin.name);
    free(arguments->assignments);
    free(arguments->operands.items);
    free(arguments->error);
    *arguments = (Arguments){0};
}

/* Rewrites the word at `in` without its quoting. Returns what follows it, or NULL. */
static char *unquote_word(char *in)
{
    char *out = in;
    char quote = '\0';
    for (; *in && (quote || !is_space(*in)); in++) {
        bool escapes = *in == '\\' && in[1] && (!quote || (quote == '"' && strchr("\"\\", in[1])));
        if (escapes)
            *out++ = *++in;
        else if (quote ? *in == quote : *in == '\'' || *in == '"')
            quote = (char)(quote ? '\0' : *in);
        else
            *out++ = *in;
    }
    in += *in != '\0';
    *out = '\0';
    return quote ? NULL : in;
}

bool words_split(char *text, Words *words)
{
    *words = (Words){must_have(array_new(strlen(text) / 2 + 1, sizeof *words->items)), 0};
    while (text && *text) {
        if (is_space(*text)) {
            text++;
        } else {
            words->items[words->count++] = text;
            text = unquote_word(text);
        }
    }
    return text != NULL;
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
