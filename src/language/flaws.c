/* One pass over the tokens, with a stack of scopes. Brackets open a scope, and outside brackets so
 * does a deeper indent. */
#include "language/flaws.h"

#include "base/hash.h"
#include "language/conventions.h"
#include "language/scanner.h"
#include "text/identifier.h"
#include "text/leader.h"
#include "text/utf8.h"

enum { DEEPEST_SCOPE = 128, VALUE = 'a' /* stands for any name, number or string */ };

typedef struct {
    uint64_t id;
    char closer; /* zero if an indent opened it */
    size_t indent;
    size_t bare_breaks; /* line breaks between two values */
    bool is_list, has_statements;
} Scope;

typedef struct {
    size_t indent;
    Bytes first, last; /* tokens */
    char end;          /* the last one's class */
} Line;

typedef struct {
    const FlawSearch *search;
    const Syntax *syntax;
    size_t *counts;
    Scope scopes[DEEPEST_SCOPE];
    size_t top, too_deep;
    uint64_t scope_count;
    Tally keys; /* by scope and key */
    uint64_t key;
    bool in_key, key_has_letter;
    size_t line_begin;
    bool starts_line;
    Line line, above;
    bool has_no_memory;
} Walk;

static void end_key(Walk *walk)
{
    if (walk->in_key && walk->key_has_letter) {
        const Bytes scope = {(const char *)&walk->scopes[walk->top].id, sizeof(uint64_t)};
        TallyRow *row = tally_add(&walk->keys, hash_bytes(scope, walk->key));
        if (row && row->count[0]++ == 1 && (row = tally_add(walk->search->doubled, walk->key)))
            row->count[walk->search->column]++;
        walk->has_no_memory |= !row;
    }
    walk->in_key = false;
}

static void start_key(Walk *walk)
{
    end_key(walk);
    walk->key = 0;
    walk->in_key = true;
    walk->key_has_letter = false;
}

/* A key is the same with quotes or without, however that cuts it into tokens. */
static uint64_t extend_key(uint64_t key, Bytes token)
{
    for (size_t at = 0; at < token.size; at++)
        if (token.data[at] != '"' && token.data[at] != '\'')
            key = (key ^ (uint8_t)token.data[at]) * SCRAMBLER + (key >> 32);
    return key;
}

static void push_scope(Walk *walk, char closer, size_t indent)
{
    if (walk->top + 1 < DEEPEST_SCOPE)
        walk->scopes[++walk->top] =
            (Scope){++walk->scope_count, closer, indent, .is_list = closer == ']' || closer == ')'};
    else
        walk->too_deep += closer != 0;
}

static void close_scope(Walk *walk, char closer)
{
    const Scope *scope = &walk->scopes[walk->top];
    if (walk->too_deep > 0) {
        walk->too_deep--;
        return;
    }
    walk->counts[FLAW_BRACKET] += scope->closer != closer;
    if (scope->is_list && !scope->has_statements)
        walk->counts[FLAW_MISSING_COMMA] += scope->bare_breaks;
    walk->top -= scope->closer != 0;
}

static bool is_word(const char *list, Bytes token)
{
    return token.size > 0 && vocabulary_lists(list, token);
}

static bool is_bare_head(const Line *line)
{
    return (line->end == ')' || is_word("else", line->last)) &&
           is_word(conventions.controls, line->first);
}

/* `line` is the one before that of `token`, and `above` the one before that. */
static void check_blocks(Walk *walk, Bytes token, size_t indent)
{
    const Line *line = &walk->line;
    const Line *above = &walk->above;
    if (walk->syntax->indents_blocks && !walk->scopes[walk->top].closer) {
        const bool opens = line->end == ':';
        const bool goes_on = line->end == '\\' || bytes_equal(line->first, bytes_of("-"));
        const size_t level = MIN(line->indent, walk->scopes[walk->top].indent);
        walk->counts[FLAW_EMPTY_BLOCK] += opens && indent <= level && token.data[0] != '-';
        walk->counts[FLAW_INDENT] += !opens && !goes_on && indent > walk->scopes[walk->top].indent;
    }
    walk->counts[FLAW_EMPTY_BLOCK] +=
        is_word(conventions.block_openers, line->last) && is_word(conventions.block_closers, token);
    /* With no braces, only the first of these lines depends on the condition. */
    walk->counts[FLAW_INDENT] += is_bare_head(above) && line->end == ';' &&
                                 line->indent > above->indent && indent == line->indent;
}

static void follow_indent(Walk *walk, size_t indent)
{
    while (walk->top > 0 && walk->scopes[walk->top].indent > indent)
        walk->top--;
    if (indent > walk->scopes[walk->top].indent)
        push_scope(walk, 0, indent);
}

static void start_line(Walk *walk, Bytes token, char class)
{
    const size_t indent = blanks_end(walk->search->text, walk->line_begin) - walk->line_begin;
    Scope *scope = &walk->scopes[walk->top];
    end_key(walk);
    if (!walk->search->is_prose)
        check_blocks(walk, token, indent);
    scope->bare_breaks += set_has("a)]}", walk->line.end) && set_has("a[{", class);
    if (!scope->closer)
        follow_indent(walk, indent);
    /* Each item of a YAML list has keys of its own. */
    if (class == '-' && walk->syntax->indents_blocks && !walk->scopes[walk->top].closer)
        push_scope(walk, 0, indent + strlen("- "));
    walk->above = walk->line;
    walk->line = (Line){indent, token, token, walk->above.end};
    walk->starts_line = false;
    start_key(walk);
}

/* Counts what is wrong with a token of code, given the one before it. */
static void check_neighbours(Walk *walk, char class, bool starts_line, bool closes)
{
    const char before = walk->line.end;
    /* Under a condition with no braces, a second statement on the line does not depend on it. */
    walk->counts[FLAW_INDENT] +=
        !starts_line && before == ';' && class == VALUE && is_bare_head(&walk->above);
    walk->counts[FLAW_EXTRA_COMMA] +=
        (before == ',' && closes) || (class == ',' && set_has(",([{", before));
    walk->counts[FLAW_UNCLOSED] += class == '"' || (class == '/' && before == '*');
}

static void take_token(Walk *walk, Bytes token, char class)
{
    const bool is_first = walk->starts_line;
    if (is_first)
        start_line(walk, token, class);
    const char before = walk->line.end;
    const char *bracket = class != VALUE && class ? strchr(walk->syntax->brackets, class) : NULL;
    const bool closes = bracket && (bracket - walk->syntax->brackets) % 2 == 1;
    const bool ends_item = bracket || class == ',' || class == ';';
    const bool is_code = !walk->search->is_prose;
    if (is_code)
        check_neighbours(walk, class, is_first, closes);
    if (is_code && (ends_item || (set_has(conventions.key_ends, class) && before != '+')))
        end_key(walk);
    if (walk->in_key && !(is_first && class == '-')) {
        walk->key = extend_key(walk->key, token);
        walk->key_has_letter |= class == VALUE && !is_digit(token.data[0]);
    }
    Scope *scope = &walk->scopes[walk->top];
    scope->is_list |= class == ',' || class == ':';
    scope->has_statements |= class == ';';
    if (closes)
        close_scope(walk, class);
    else if (bracket)
        push_scope(walk, bracket[1], scope->indent);
    if (is_code && ends_item && !closes && (walk->scopes[walk->top].closer || class == ';'))
        start_key(walk);
    walk->line.last = token;
    walk->line.end = class;
}

static void take_code(Walk *walk, Span span)
{
    const Bytes text = walk->search->text;
    for (size_t at = span.begin, end; at < span.end; at = end) {
        const char byte = text.data[at];
        for (end = at + 1; is_name_byte(byte) && end < span.end && is_name_byte(text.data[end]);)
            end++;
        if (byte == '\n') {
            walk->line_begin = end;
            walk->starts_line = true;
        } else if (!is_space(byte)) {
            const bool is_escape = walk->syntax->escapes && set_has(walk->syntax->escapes, byte) &&
                                   end < span.end && !is_space(text.data[end]) &&
                                   !is_name_byte(text.data[end]);
            end += is_escape;
            take_token(walk, bytes_slice(text, at, end),
                       (char)(is_name_byte(byte) || is_escape ? VALUE : byte));
        }
    }
}

/* A section, heading or tag starts a new set of keys. */
static void take_mark(Walk *walk, Bytes mark)
{
    end_key(walk);
    const bool is_section = bytes_start_with(mark, "[") && !bytes_start_with(mark, "[[");
    walk->scopes[walk->top].id = 0;
    if (is_section) {
        take_token(walk, mark, VALUE);
        end_key(walk);
    }
    walk->scopes[walk->top].id = ++walk->scope_count;
    start_key(walk);
}

static void take_lexeme(Walk *walk, Lexeme lexeme)
{
    const Bytes text = span_text(walk->search->text, lexeme.span);
    const Form *form = lexeme.form;
    walk->counts[FLAW_UNCLOSED] += form && form->spans_lines && form->closer &&
                                   lexeme.inside.begin > lexeme.span.begin &&
                                   lexeme.inside.end == lexeme.span.end;
    if (lexeme.kind == CODE && !form) {
        take_code(walk, lexeme.span);
    } else if (lexeme.kind == MARK) {
        take_mark(walk, text);
    } else if (lexeme.kind != LINE_COMMENT && lexeme.kind != BLOCK_COMMENT) {
        take_token(walk, text, VALUE);
        if (form && form->after && form->after[0] == '=') /* the next attribute of a tag follows */
            start_key(walk);
    }
}

pincer_status find_flaws(const FlawSearch *search, size_t counts[FLAW_KINDS])
{
    static const Form no_forms[] = {{0}};
    static const Syntax no_syntax = {.forms = no_forms, .brackets = ""};
    const Bytes none = bytes_of("");
    memset(counts, 0, FLAW_KINDS * sizeof *counts);
    Walk walk = {.search = search,
                 .syntax = search->syntax ? search->syntax : &no_syntax,
                 .counts = counts,
                 .starts_line = true,
                 .line = {0, none, none, ';'},
                 .above = {0, none, none, ';'}};
    Scanner scanner;
    scanner_start(&scanner, walk.syntax, search->text, 0);
    for (Lexeme lexeme; !walk.has_no_memory && next_lexeme(&scanner, &lexeme);)
        take_lexeme(&walk, lexeme);
    end_key(&walk);
    counts[FLAW_EMPTY_BLOCK] += walk.syntax->indents_blocks && walk.line.end == ':';
    for (; walk.top > 0; walk.top--)
        counts[FLAW_BRACKET] += walk.scopes[walk.top].closer != 0;
    counts[FLAW_ENCODING] = mixes_encodings(search->text);
    tally_free(&walk.keys);
    return walk.has_no_memory ? PINCER_NO_MEMORY : PINCER_OK;
}
