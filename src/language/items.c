#include "language/items.h"

#include "language/conventions.h"
#include "language/scanner.h"
#include "language/word_list.h"
#include "text/identifier.h"
#include "text/leader.h"

static size_t indent_of(Bytes line)
{
    return blanks_end(line, 0);
}

static size_t skip_blank_lines(Bytes lines, size_t at)
{
    while (at < lines.size && bytes_are_blank(line_at(lines, at)))
        at = line_end(lines, at);
    return at;
}

/* Past the lines from `at` on that are blank or indented more. */
static size_t skip_indented(Bytes lines, size_t at, size_t indent)
{
    while ((at = skip_blank_lines(lines, at)) < lines.size &&
           indent_of(line_at(lines, at)) > indent)
        at = line_end(lines, at);
    return at;
}

static Item entry_at(Bytes lines, size_t at)
{
    const size_t first = skip_blank_lines(lines, at);
    const Bytes line = line_at(lines, first);
    const Bytes head = bytes_trim(line);
    if (heads_release(lines, first)) {
        size_t end = first + line.size;
        while (end < lines.size && !heads_release(lines, end))
            end = line_end(lines, end);
        return (Item){ITEM_RELEASE, {at, end}, head, 0};
    }
    return (Item){list_starts("*_ -_ +_", head) > 0 ? ITEM_ENTRY : ITEM_NONE,
                  {at, skip_indented(lines, first + line.size, indent_of(line))},
                  head,
                  indent_of(line)};
}

static Bytes first_word(Bytes head)
{
    size_t size = head.size > 0 && head.data[0] == '#';
    while (size < head.size && is_name_byte(head.data[size]))
        size++;
    return bytes_slice(head, 0, size);
}

static bool starts_with_word(const char *list, Bytes head)
{
    return first_word(head).size > 0 && vocabulary_lists(list, first_word(head));
}

/* The mark after the key that `head` starts with, or zero. */
static char key_end(Bytes head)
{
    size_t at = 0;
    if (head.size > 0 && set_has("\"'", head.data[0])) {
        const char *end = memchr(head.data + 1, head.data[0], head.size - 1);
        at = end ? (size_t)(end - head.data) + 1 : 0;
    }
    for (const size_t quoted = at;
         !quoted && at < head.size &&
         (is_name_byte(head.data[at]) || set_has(".-/@$?", head.data[at]));)
        at++;
    const size_t mark = blanks_end(head, at);
    return (char)(has_letter(bytes_slice(head, 0, at)) && mark < head.size &&
                          set_has(conventions.key_ends, head.data[mark])
                      ? head.data[mark]
                      : 0);
}

static bool is_import(Bytes head)
{
    if (bytes_start_with(head, "using (") || bytes_start_with(head, "using var") ||
        bytes_start_with(head, "use("))
        return false;
    return starts_with_word(conventions.imports, head) ||
           (starts_with_word("const var let local", head) &&
            list_find("=_require(", head) < head.size);
}

static bool is_section(Bytes head)
{
    return bytes_start_with(head, "[");
}

Bytes without_type_macro(Bytes head)
{
    const char *opener = memchr(head.data, '(', head.size);
    const char *closer = memchr(head.data, ')', head.size);
    if (!opener || !closer || opener == head.data || opener[-1] < 'A' || opener[-1] > 'Z')
        return head;
    const Bytes rest = bytes_trim(bytes_slice(head, (size_t)(closer - head.data) + 1, head.size));
    return first_word(rest).size > 0 && has_byte_at(rest, first_word(rest).size, '(') ? rest : head;
}

/* `code` is all of the item from its head on, trimmed. */
static ItemKind kind_of(const ItemRules *rules, Bytes head, Bytes code, size_t indent,
                        bool has_type_above)
{
    const bool is_block = code.size > head.size;
    const char mark = key_end(head);
    if (rules->shape->has_keys)
        return is_section(head) && indent == 0 ? ITEM_SECTION : mark ? ITEM_KEY : ITEM_NONE;
    if (is_import(head))
        return ITEM_IMPORT;
    if (starts_with_word(conventions.controls, head) ||
        starts_with_word(conventions.statements, head))
        return ITEM_NONE;
    /* A member of an object or a type. An enum's members with no values depend on their places. */
    if ((mark && bytes_end_with(code, ",")) || (mark == ':' && bytes_end_with(code, ";")) ||
        starts_with_word("#define", head))
        return ITEM_KEY;
    const char *parenthesis = memchr(head.data, '(', head.size);
    const Bytes before = {head.data, parenthesis ? (size_t)(parenthesis - head.data) : head.size};
    const bool is_signature =
        parenthesis && !bytes_contain(before, '=') && !bytes_contain(before, '.');
    const bool has_body = bytes_end_with(code, "}") && is_signature;
    const bool is_prototype = indent == 0 && is_signature && bytes_end_with(code, ");") &&
                              (bytes_contain(bytes_trim(before), ' ') || has_type_above ||
                               without_type_macro(head).size < head.size);
    const bool is_test = is_block && list_starts(conventions.tests, head) > 0 &&
                         (bytes_contain(head, '"') || bytes_contain(head, '\''));
    return has_body || is_prototype || is_test ||
                   (starts_with_word(conventions.definers, head) &&
                    (is_block || bytes_end_with(code, "}")))
               ? ITEM_DEFINITION
               : ITEM_NONE;
}

/* Reads the lines of an item, and knows at each line end whether anything is still open. */
typedef struct {
    Scanner scanner;
    Lexeme lexeme;
    const char *brackets;
    int depth;
    bool is_broken; /* a bracket has closed that it did not open */
} Reader;

/* The line's code, trimmed and with no comments at its ends. */
static Bytes read_line(Reader *reader, Span line)
{
    const Bytes text = reader->scanner.text;
    Span code = {line.end, line.end};
    for (size_t at = line.begin; at < line.end; at++) {
        while (reader->lexeme.span.end <= at && next_lexeme(&reader->scanner, &reader->lexeme))
            continue;
        const LexemeKind kind = reader->lexeme.kind;
        if (kind == LINE_COMMENT || kind == BLOCK_COMMENT || is_space(text.data[at]))
            continue;
        code = (Span){MIN(code.begin, at), at + 1};
        reader->depth += kind == CODE ? bracket_step(reader->brackets, text.data[at]) : 0;
        reader->is_broken |= reader->depth < 0;
    }
    return span_text(text, code);
}

static bool is_open(const Reader *reader, size_t line_end)
{
    const Lexeme *lexeme = &reader->lexeme;
    return reader->depth != 0 ||
           (lexeme->kind != CODE && lexeme->span.end >= line_end && lexeme->kind != LINE_COMMENT);
}

static bool goes_on(const ItemRules *rules, Bytes head, Bytes line, size_t indent)
{
    const Bytes text = bytes_trim(line);
    return indent_of(line) > indent || bytes_equal(text, bytes_of("{")) ||
           (indent_of(line) == indent && bytes_equal(text, bytes_of("end"))) ||
           (rules->shape->has_keys && indent_of(line) == indent &&
            (bytes_start_with(text, "- ") || (is_section(head) && !is_section(text))));
}

/* Some styles of C put a function's type on a line of its own, above its name. */
static bool is_type_alone(Bytes code, Bytes below)
{
    size_t words = 0;
    while (words < code.size && (is_name_byte(code.data[words]) || set_has(" *", code.data[words])))
        words++;
    const size_t name = first_word(below).size;
    return code.size > 0 && words == code.size && !starts_with_word(conventions.imports, code) &&
           name > 0 && has_byte_at(below, blanks_end(below, name), '(');
}

Item item_at(const ItemRules *rules, Bytes lines, size_t at)
{
    if (rules->role == FILE_CHANGELOG)
        return entry_at(lines, at);
    Item item = {ITEM_NONE, {at, at}, bytes_of(""), 0};
    if (!rules->syntax || rules->role == FILE_LOCK || !rules->shape->lines_stand_alone ||
        rules->shape->field_separators || rules->shape->has_unusual_items)
        return item;
    Reader reader = {.brackets = rules->syntax->brackets, .lexeme = {.span = {at, at}}};
    scanner_start(&reader.scanner, rules->syntax, lines, at);
    bool has_type = false;
    size_t code_end = 0; /* of the head and what follows it */
    for (bool is_decorator = false; at < lines.size && !reader.is_broken;) {
        const Bytes line = line_at(lines, at);
        const bool was_open = at > item.span.begin && is_open(&reader, at);
        if (code_end && !was_open && !bytes_are_blank(line) &&
            !goes_on(rules, item.head, line, item.indent))
            break;
        const Bytes code = read_line(&reader, (Span){at, at + line.size});
        at += line.size;
        const bool is_type = !code_end && indent_of(line) == 0 &&
                             rules->syntax->spacing == SPACING_IS_FREE &&
                             is_type_alone(code, line_at(lines, at));
        has_type |= is_type;
        is_decorator =
            was_open ? is_decorator : list_starts(conventions.decorators, code) > 0 || is_type;
        if (!code_end && code.size > 0 && !is_decorator)
            item = (Item){ITEM_NONE, item.span, code, indent_of(line)};
        if (item.head.size > 0 && code.size > 0)
            code_end = (size_t)(code.data - lines.data) + code.size;
    }
    item.span.end = at;
    if (code_end && !reader.is_broken && !is_open(&reader, at) && lines.data[code_end - 1] != '\\')
        item.kind = kind_of(rules, item.head,
                            bytes_slice(lines, (size_t)(item.head.data - lines.data), code_end),
                            item.indent, has_type);
    return item;
}

ItemRank item_rank(const Item *item, Bytes text)
{
    if (list_starts(conventions.first_lines, text) > 0)
        return RANK_FIRST_LINE;
    if (item->kind != ITEM_IMPORT)
        return item->kind == ITEM_SECTION ? RANK_SECTION : RANK_ANY;
    const Bytes prelude = bytes_of(conventions.prelude);
    return bytes_find(item->head, prelude) ? RANK_PRELUDE : RANK_IMPORT;
}

bool lines_govern(const Syntax *syntax, Bytes lines, Bytes below)
{
    /* With no language to go by, C's comments and brackets are the likeliest. */
    syntax = syntax ? syntax : &syntax_c;
    Reader reader = {.brackets = syntax->brackets};
    scanner_start(&reader.scanner, syntax, lines, 0);
    int conditions = 0;
    Bytes last = bytes_of("");
    for (size_t at = 0; at < lines.size; at = line_end(lines, at)) {
        const Bytes line = line_at(lines, at);
        const Bytes code = read_line(&reader, (Span){at, at + line.size});
        conditions += bytes_start_with(code, "#if") - bytes_start_with(code, "#endif");
        if (code.size == 0)
            continue;
        if ((indent_of(line) < indent_of(below) && code.data[0] != '#') ||
            (is_section(line) && bytes_end_with(code, "]")) ||
            (conditions == 0 && bytes_start_with(code, "#el")))
            return true;
        last = code;
    }
    return conditions != 0 || reader.is_broken || is_open(&reader, lines.size) ||
           (starts_with_word(conventions.controls, last) &&
            !set_has(conventions.statement_ends, last.data[last.size - 1]));
}

bool item_fits_at(Bytes text, size_t at, size_t indent)
{
    enum { LOOKED_AT = 2000 };
    text = bytes_slice(text, 0, MIN(text.size, at + LOOKED_AT));
    const Bytes below = line_at(text, skip_blank_lines(text, at));
    const Bytes above = at > 0 ? bytes_trim(line_before(text, at)) : bytes_of("");
    const bool is_decorated =
        list_starts(conventions.decorators, above) > 0 && !bytes_end_with(above, ";");
    return indent_of(below) <= indent && !is_decorated && !bytes_end_with(above, "\\");
}
