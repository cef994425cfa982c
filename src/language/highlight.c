#include "language/highlight.h"

#include "text/identifier.h"
#include "text/leader.h"

static void forget_line(Highlighter *highlighter, Rests ahead)
{
    highlighter->ahead = ahead;
    highlighter->line = (Span){0, 0};
    highlighter->run_count = 0;
}

void highlighter_start(Highlighter *highlighter, const Syntax *syntax, Bytes text)
{
    scan_place_start(&highlighter->place, syntax, text);
    highlighter->lexicons[0].vocabulary = highlighter->lexicons[1].vocabulary = NULL;
    forget_line(highlighter, (Rests){0});
}

void highlighter_resume(Highlighter *highlighter, const ScanPlace *place, Rests ahead)
{
    highlighter->place = *place;
    forget_line(highlighter, ahead);
}

static void add_run(Highlighter *highlighter, size_t end, Tint tint)
{
    size_t *count = &highlighter->run_count;
    if (end <= (*count > 0 ? highlighter->runs[*count - 1].end : highlighter->line.begin))
        return;
    *count -= *count > 0 && highlighter->runs[*count - 1].tint == tint;
    if (*count < MOST_TINT_RUNS)
        highlighter->runs[(*count)++] = (TintRun){end, tint};
}

static bool is_in(const char *set, char byte)
{
    return set && set_has(set, byte);
}

/* `text` ends with the line, here and below. */
static size_t name_end(const char *more_bytes, Bytes text, size_t at)
{
    while (at < text.size && (is_name_byte(text.data[at]) || is_in(more_bytes, text.data[at])))
        at++;
    return at;
}

static char next_mark(Bytes text, size_t at)
{
    at = blanks_end(text, at);
    return (char)(at < text.size && text.data[at] != '\r' ? text.data[at] : '\n');
}

static char previous_mark(Bytes text, size_t floor, size_t at)
{
    const Bytes before = bytes_trim_end(bytes_slice(text, floor, at));
    return (char)(before.size > 0 ? before.data[before.size - 1] : '\n');
}

static bool is_key(const Vocabulary *vocabulary, Bytes text, size_t floor, Span word)
{
    if (!vocabulary->key_ends || !set_has(vocabulary->key_ends, next_mark(text, word.end)))
        return false;
    const size_t after = blanks_end(text, word.end) + 1;
    const char before = previous_mark(text, floor, word.begin);
    if (vocabulary->values_are_text && text.data[after - 1] == ':')
        return set_has("\n-{,", before) && (after == text.size || is_space(text.data[after]));
    if (after < text.size && text.data[after - 1] == '=' && text.data[after] == '=')
        return false;
    /* An attribute may follow anything, but a value is no key: "a" ? "b" : "c". */
    return vocabulary->key_ends[0] == '=' || set_has("\n{,;(", before);
}

/* Type or CONSTANT. */
static Tint tint_by_capitals(Bytes word)
{
    if (!is_ascii_upper(word.data[0]))
        return TINT_NONE;
    for (size_t at = 1; at < word.size; at++)
        if (word.data[at] >= 'a' && word.data[at] <= 'z')
            return TINT_TYPE;
    return word.size > 1 ? TINT_CONSTANT : TINT_TYPE;
}

static bool is_number(Bytes word)
{
    const size_t sign = word.size > 1 && (word.data[0] == '-' || word.data[0] == '#');
    return is_digit(word.data[sign]);
}

static Tint tint_of_word(const Lexicon *lexicon, Bytes text, size_t floor, Span span)
{
    static const Tint tints[] = {
        [IN_KEYWORDS] = TINT_KEYWORD, [IN_TYPES] = TINT_TYPE, [IN_CONSTANTS] = TINT_CONSTANT};
    const Vocabulary *vocabulary = lexicon->vocabulary;
    const Bytes word = span_text(text, span);
    if (is_key(vocabulary, text, floor, span))
        return TINT_VARIABLE;
    if (vocabulary->values_are_text &&
        !(set_has(":=-[,\n", previous_mark(text, floor, span.begin)) &&
          set_has("\n#,]}", next_mark(text, span.end))))
        return TINT_NONE;
    if (is_number(word))
        return vocabulary->has_no_numbers ? TINT_NONE : TINT_CONSTANT;
    const bool is_member = span.begin > floor && text.data[span.begin - 1] == '.';
    const Tint listed = is_member ? TINT_NONE : tints[lexicon_find(lexicon, word)];
    if (listed != TINT_NONE)
        return listed;
    if (vocabulary->has_calls && span.end < text.size && text.data[span.end] == '(')
        return TINT_FUNCTION;
    return vocabulary->capitals_are_types ? tint_by_capitals(word) : TINT_NONE;
}

/* The end of $name, ${name} or $(name) at `at`; `at` if there is none. */
static size_t sigil_end(const char *sigils, const char *more_bytes, Bytes text, size_t at)
{
    if (!is_in(sigils, text.data[at]) || at + 1 == text.size)
        return at;
    const char bracket = text.data[at + 1];
    const bool is_bracketed = text.data[at] == '$' && (bracket == '{' || bracket == '(');
    const size_t end = name_end(more_bytes, text, at + 1 + is_bracketed);
    if (is_bracketed)
        return end < text.size && text.data[end] == partner_of(bracket) ? end + 1 : at;
    return end > at + 1 && (text.data[at] == '$' || !is_digit(bracket)) ? end : at;
}

/* Sets `end`, which is `at` if no word starts there. */
static Tint read_word(const Lexicon *lexicon, Bytes text, size_t floor, size_t at, size_t *end)
{
    const Vocabulary *vocabulary = lexicon->vocabulary;
    if (lexicon->roles[(uint8_t)text.data[at]] & BYTE_OF_SIGIL) {
        if ((*end = sigil_end(vocabulary->commands, vocabulary->name_bytes, text, at)) > at)
            return TINT_KEYWORD;
        if ((*end = sigil_end(vocabulary->variables, NULL, text, at)) > at)
            return TINT_VARIABLE;
    }
    size_t stop = is_digit(text.data[at]) && !vocabulary->name_bytes ? name_end(".", text, at) : at;
    while (stop < text.size && (lexicon->roles[(uint8_t)text.data[stop]] & BYTE_OF_NAME))
        stop++;
    *end = stop;
    return stop > at ? tint_of_word(lexicon, text, floor, (Span){at, stop}) : TINT_NONE;
}

static void add_code(Highlighter *highlighter, const Syntax *syntax, Bytes text, Span code)
{
    Lexicon *lexicon = &highlighter->lexicons[syntax != highlighter->place.syntax];
    if (lexicon->vocabulary != syntax->vocabulary)
        lexicon_fill(lexicon, syntax->vocabulary);
    for (size_t at = code.begin; at < code.end;) {
        size_t end = at;
        const Tint tint = lexicon->roles[(uint8_t)text.data[at]]
                              ? read_word(lexicon, text, highlighter->line.begin, at, &end)
                              : TINT_NONE;
        if (tint != TINT_NONE) {
            add_run(highlighter, at, TINT_NONE);
            add_run(highlighter, MIN(end, code.end), tint);
        }
        at = end > at ? end : at + 1 + (text.data[at] == '\\');
    }
    add_run(highlighter, code.end, TINT_NONE);
}

/* Variables stand out in a shell's double quotes. */
static void add_string(Highlighter *highlighter, Bytes text, Span part)
{
    const Lexeme *lexeme = &highlighter->place.lexeme;
    const Vocabulary *vocabulary = lexeme->syntax ? lexeme->syntax->vocabulary : NULL;
    if (vocabulary && part.begin == lexeme->span.begin && part.end == lexeme->span.end &&
        is_key(vocabulary, text, highlighter->line.begin, part)) {
        add_run(highlighter, part.end, TINT_VARIABLE);
        return;
    }
    text.size = part.end;
    const bool expands =
        vocabulary && vocabulary->expands_strings && lexeme->form && lexeme->form->opener[0] == '"';
    for (size_t at = part.begin; expands && at < part.end; at++) {
        const size_t end = sigil_end("$", NULL, text, at);
        if (end > at) {
            add_run(highlighter, at, TINT_STRING);
            add_run(highlighter, end, TINT_VARIABLE);
        }
        at = end > at ? end - 1 : at + (text.data[at] == '\\');
    }
    add_run(highlighter, part.end, TINT_STRING);
}

static void add_lexeme(Highlighter *highlighter, Bytes text, Span part)
{
    static const Tint tints[] = {[CODE] = TINT_NONE,
                                 [LINE_COMMENT] = TINT_COMMENT,
                                 [BLOCK_COMMENT] = TINT_COMMENT,
                                 [DOCSTRING] = TINT_STRING,
                                 [MARK] = TINT_KEYWORD};
    const Lexeme *lexeme = &highlighter->place.lexeme;
    if (lexeme->kind == STRING)
        add_string(highlighter, text, part);
    else if (lexeme->kind == CODE && !lexeme->form && lexeme->syntax->vocabulary)
        add_code(highlighter, lexeme->syntax, text, part);
    else
        add_run(highlighter, part.end, tints[lexeme->kind]);
}

void highlight_line(Highlighter *highlighter, Span line)
{
    Scanner *scanner = &highlighter->place.scanner;
    Lexeme *lexeme = &highlighter->place.lexeme;
    if (!highlighter->place.syntax ||
        (line.begin == highlighter->line.begin && line.end == highlighter->line.end))
        return;
    for (Rests *ahead = &highlighter->ahead; ahead->count > 0 && ahead->items->at <= line.begin;
         ahead->count--)
        scan_place_skip_to(&highlighter->place, *ahead->items++);
    scan_place_advance(&highlighter->place, line.begin);
    highlighter->line = line;
    highlighter->run_count = 0;
    for (size_t at = line.begin; at < line.end;) {
        while (lexeme->span.end <= at && next_lexeme(scanner, lexeme))
            continue;
        const Span part = {at, MIN(lexeme->span.end, line.end)};
        add_lexeme(highlighter, bytes_slice(scanner->text, 0, line.end), part);
        at = part.end;
    }
}
