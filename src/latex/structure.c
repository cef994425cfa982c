#include "latex/structure.h"

#include "base/hash.h"
#include "language/word_list.h"
#include "latex/scanner.h"
#include "text/utf8.h"

enum { LONGEST_ABBREVIATED = 1 << 13 }; /* bytes */

typedef struct {
    Bytes text;
    Nests nests;
    size_t budget;
    char short_verb;  /* that stands around verbatim text, or zero */
    bool has_figures; /* the open table */
} Parser;

static void parse(Parser *parser, Span span);

static Scanner scanner_to(Parser *parser, size_t end)
{
    return (Scanner){bytes_slice(parser->text, 0, end), &parser->budget};
}

static Nest *open_nest(Parser *parser)
{
    return &parser->nests.items[parser->nests.open];
}

static size_t add_atom(Parser *parser, LatexRole role, size_t begin, size_t end)
{
    nests_add_atom(&parser->nests, (int)role, (Span){begin, end});
    return end;
}

static void open_holder(Parser *parser, LatexRole role, Bytes kind, Span head)
{
    nests_open(&parser->nests,
               (Nest){role == LATEX_ROW || role == LATEX_TITLED ? NEST_FIXED : NEST_HOLDER,
                      (int)role, .kind = hash_bytes(kind, role)},
               head);
}

static size_t add_holder(Parser *parser, LatexRole role, Bytes kind, Span head, Span tail)
{
    open_holder(parser, role, kind, head);
    parse(parser, (Span){head.end, tail.begin});
    nests_close(&parser->nests, tail);
    return tail.end;
}

static size_t word_end(Bytes text, size_t at)
{
    while (at < text.size && !is_space(text.data[at]) && !set_has("\\{}$&%", text.data[at]))
        at++;
    return at;
}

/* Whether a command before it cannot well take it for an argument. */
static bool stands_alone(Bytes name)
{
    return is_among(" begin end item bibitem [ ] ( ) ", name) || is_table_rule(name) ||
           latex_command(name).role <= LATEX_TITLE;
}

/* A command with no braces may take what follows it, as in \vskip 2pt plus 1fil or \let\a=\b. So
 * its atom goes on through commands and figures, and one word beyond. */
static size_t end_of_loose_arguments(Scanner scanner, size_t at)
{
    const Bytes text = scanner.text;
    for (;;) {
        const size_t next = skip_filler(text, at);
        const Bytes name = command_name(text, next);
        const size_t end = name.size > 0 ? tex_token_end(text, next) : word_end(text, next);
        if (end == next || (name.size > 0 && stands_alone(name)))
            return at;
        at = skip_arguments(scanner, end, SIZE_MAX);
        const Bytes word = bytes_slice(text, next, end);
        if (at > end || (name.size == 0 && !set_has("0123456789=+-#`", word.data[0]) &&
                         !is_among(" to by at plus minus spread width height depth ", word)))
            return at;
    }
}

static size_t end_of_command(Scanner scanner, size_t at)
{
    const Bytes text = scanner.text;
    const Bytes name = command_name(text, at);
    const LatexCommand command = latex_command(name);
    const size_t start = tex_token_end(text, at);
    /* What a condition hides, and what a drawing has up to its semicolon, is no text. */
    const char *closer =
        is_among(" iffalse ", name) ? "\\fi"
        : is_among(" tikz ", name) &&
                !has_byte_at(text, skip_filler(text, skip_arguments(scanner, start, 0)), '{')
            ? ";"
            : NULL;
    const size_t closed = closer ? find_outside_groups(scanner, start, closer) : NOT_FOUND;
    if (closed != NOT_FOUND)
        return closed + strlen(closer);
    if (command.is_bare)
        return start + (bytes_start_with(bytes_slice(text, start, text.size), "{}") ? 2 : 0);
    const bool is_accent = command.role == LATEX_SYMBOL && name.size == 1;
    const size_t letter = skip_filler(text, start);
    if (is_accent && letter < text.size && !set_has("{}\n", text.data[letter]))
        return text.data[letter] == '\\' ? tex_token_end(text, letter)
                                         : letter + character_at(text, letter).size;
    if (is_accent)
        return MAX(argument_end(scanner, letter), start);
    size_t end = start;
    if (bytes_equal(name, bytes_of("cmidrule")) && has_byte_at(text, end, '('))
        end = word_end(text, end);
    end = skip_arguments(scanner, end, name.data[0] == '\\' ? 0 : SIZE_MAX);
    const bool has_all = end > start + has_byte_at(text, start, '*') ||
                         start > offset_after(text, name) || is_table_rule(name) ||
                         is_among(" item ", name);
    return has_all ? end : end_of_loose_arguments(scanner, end);
}

static size_t parse_formula(Parser *parser, Span span, const char *closer, LatexRole role)
{
    const size_t inside = span.begin + strlen(closer);
    const size_t end = find_outside_groups(scanner_to(parser, span.end), inside, closer);
    return end == NOT_FOUND ? add_atom(parser, LATEX_SILENT, span.begin, inside)
                            : add_atom(parser, role, span.begin, end + strlen(closer));
}

static size_t next_outside_groups(Parser *parser, Span span, const char *sought)
{
    const size_t found = find_outside_groups(scanner_to(parser, span.end), span.begin, sought);
    return found == NOT_FOUND ? span.end : found;
}

static bool has_words_in_a_row(Bytes text, size_t count)
{
    size_t words = 0;
    for (size_t at = 0; words < count && (at = skip_space(text, at)) < text.size;
         at = MAX(word_end(text, at + 1), at + 1))
        words =
            is_letter_like(text.data[at]) && !is_digit(text.data[at]) && word_end(text, at) > at + 1
                ? words + 1
                : 0;
    return words == count;
}

/* A command at the start of a cell may have to stay there, so it counts as the cell's head. */
static void parse_row(Parser *parser, Span row)
{
    const Scanner scanner = scanner_to(parser, row.end);
    open_holder(parser, LATEX_ROW, bytes_of(""), (Span){row.begin, row.begin});
    for (size_t begin = row.begin, inside = begin; inside <= row.end;) {
        const size_t end = next_outside_groups(parser, (Span){inside, row.end}, "&");
        const size_t first = MIN(skip_filler(scanner.text, inside), end);
        const Bytes name = command_name(scanner.text, first);
        const LatexRole role = latex_command(name).role;
        Bytes kind = bytes_of("");
        if (name.size > 0 && (role == LATEX_SILENT || role == LATEX_UNKNOWN) &&
            !stands_alone(name)) {
            inside = end_of_command(scanner_to(parser, end), first);
            kind = bytes_slice(scanner.text, first, inside);
        } else if (is_among(" multicolumn ", name)) {
            kind = bytes_slice(scanner.text, first,
                               skip_arguments(scanner, offset_after(scanner.text, name), 2));
        }
        const Bytes content = bytes_trim(bytes_slice(scanner.text, inside, end));
        const size_t start = (size_t)(content.data - scanner.text.data);
        open_holder(parser, LATEX_CELL, kind, (Span){begin, inside});
        if (parser->has_figures && content.size > 0 && !is_among(" multicolumn ", name) &&
            !bytes_contain(content, '%') && !has_words_in_a_row(content, 2))
            add_atom(parser, LATEX_FIGURES, start, start + content.size);
        else
            parse(parser, (Span){inside, end});
        nests_close(&parser->nests, (Span){end, end});
        begin = end;
        inside = end + 1;
    }
    nests_close(&parser->nests, (Span){row.end, row.end});
}

static void parse_table(Parser *parser, Span span)
{
    const Scanner scanner = scanner_to(parser, span.end);
    for (size_t at = span.begin; (at = skip_space(scanner.text, at)) < span.end;) {
        if (scanner.text.data[at] == '%') {
            at = add_atom(parser, LATEX_SILENT, at, line_end(scanner.text, at));
        } else if (is_table_rule(command_name(scanner.text, at))) {
            at = add_atom(parser, LATEX_SILENT, at, end_of_command(scanner, at));
        } else {
            size_t end = next_outside_groups(parser, (Span){at, span.end}, "\\\\");
            end = MAX(next_outside_groups(parser, (Span){at, end}, "\\tabularnewline"), at + 1);
            parse_row(parser, (Span){at, end});
            at = end;
        }
    }
}

/* Whether the open nest, an environment that is not known, turns out to hold words, or what only
 * text can hold. */
static bool holds_text(const Parser *parser, size_t end)
{
    const Nest *outer = &parser->nests.items[parser->nests.open];
    const Nest *stop = parser->nests.items + parser->nests.count;
    bool has_words = outer->role == LATEX_LIST;
    size_t at = outer->inside.begin;
    for (const Nest *nest = outer + 1; nest < stop; at = nest->whole.end, nest = nest_after(nest)) {
        if (set_has("^_&", parser->text.data[nest->whole.begin]) ||
            is_among(" draw node path fill coordinate ",
                     command_name(parser->text, nest->whole.begin)))
            return false;
        has_words |= has_words_in_a_row(bytes_slice(parser->text, at, nest->whole.begin), 2) ||
                     nest->role == LATEX_FORMULA ||
                     (nest->shape != NEST_ATOM && nest->role != LATEX_GROUP);
    }
    return has_words || has_words_in_a_row(bytes_slice(parser->text, at, end), 2);
}

/* Closes the open nest, which stays whole if it is not known to hold text. */
static size_t close_if_text(Parser *parser, bool is_known, Span tail)
{
    if (!is_known && !holds_text(parser, tail.begin)) {
        open_nest(parser)->shape = NEST_ATOM;
        open_nest(parser)->role = LATEX_UNKNOWN;
    }
    nests_close(&parser->nests, tail);
    return tail.end;
}

/* `title` has its brackets, and `role` is that of the rest. Nothing can come between the two. */
static size_t add_titled(Parser *parser, LatexRole role, Bytes kind, Span head, Span title,
                         Span tail)
{
    open_holder(parser, LATEX_TITLED, kind, head);
    add_holder(parser, LATEX_TITLE, bytes_of(""), (Span){title.begin, title.begin + 1},
               (Span){title.end - 1, title.end});
    add_holder(parser, role, bytes_of(""), (Span){title.end, title.end},
               (Span){tail.begin, tail.begin});
    nests_close(&parser->nests, tail);
    return tail.end;
}

/* A slide has its title in braces, and a theorem in brackets. Empty if there is none. */
static Span title_of(Scanner scanner, Bytes name, size_t start)
{
    const bool is_slide = is_among(" frame block alertblock exampleblock ", name);
    const size_t begin = is_slide ? skip_arguments(scanner, start, 0) : start;
    const size_t end =
        has_byte_at(scanner.text, begin, is_slide ? '{' : '[') && (is_slide || is_theorem(name))
            ? argument_end(scanner, begin)
            : NOT_FOUND;
    return end == NOT_FOUND || has_byte_at(scanner.text, end, '{') ? (Span){0, 0}
                                                                   : (Span){begin, end};
}

static size_t parse_environment(Parser *parser, Span span, Bytes name)
{
    const Scanner scanner = scanner_to(parser, span.end);
    const LatexRole role = latex_environment(without_star(name));
    const size_t start = offset_after(scanner.text, name) + 1;
    if (role == LATEX_VERBATIM)
        return add_atom(parser, role, span.begin, tex_token_end(scanner.text, span.begin));
    const size_t end = find_outside_groups(scanner, start, "\\end");
    if (end == NOT_FOUND || !bytes_equal(environment_name(scanner.text, end), name))
        return add_atom(parser, LATEX_SILENT, span.begin, skip_arguments(scanner, start, SIZE_MAX));
    const Span tail = {end, offset_after(scanner.text, environment_name(scanner.text, end)) + 1};
    const Span head = {span.begin, skip_arguments(scanner_to(parser, end), start, SIZE_MAX)};
    const Span title = title_of(scanner_to(parser, end), name, start);
    if (role == LATEX_DISPLAY || role == LATEX_PICTURE)
        return add_atom(parser, role, span.begin, tail.end);
    if (title.end > 0)
        return add_titled(parser, LATEX_BLOCK, name, (Span){span.begin, title.begin}, title, tail);
    if (role != LATEX_TABLE) {
        open_holder(parser, LATEX_BLOCK, name, head);
        parse(parser, (Span){head.end, end});
        return close_if_text(parser, role != LATEX_UNKNOWN, tail);
    }
    /* Old rows fit a table only if it has the same columns. */
    const bool outer_has_figures = parser->has_figures;
    parser->has_figures =
        list_find("$ s d{", bytes_slice(scanner.text, start, head.end)) < head.end - start;
    open_holder(parser, role, span_text(scanner.text, head), head);
    parse_table(parser, (Span){head.end, end});
    parser->has_figures = outer_has_figures;
    return close_if_text(parser, true, tail);
}

/* Many authors write \be and \ee, or \beq and \eeq, for the two ends of an environment. */
static size_t parse_abbreviation(Parser *parser, Span span, Bytes name)
{
    char closer[sizeof "\\eeqa"] = "\\e";
    if (name.data[0] != 'b' || name.size < 2 || name.size + 1 >= sizeof closer)
        return NOT_FOUND;
    bytes_put(closer + strlen(closer), bytes_slice(name, 1, name.size));
    const size_t inside = offset_after(parser->text, name);
    const size_t end = find_outside_groups(
        scanner_to(parser, MIN(span.end, inside + LONGEST_ABBREVIATED)), inside, closer);
    if (end == NOT_FOUND ||
        end + strlen(closer) != tex_token_end(bytes_slice(parser->text, 0, span.end), end))
        return NOT_FOUND;
    open_holder(parser, LATEX_BLOCK, name, (Span){span.begin, inside});
    parse(parser, (Span){inside, end});
    return close_if_text(parser, false, (Span){end, end + strlen(closer)});
}

/* An item goes on to the next, or to the end of its list. */
static size_t parse_item(Parser *parser, Span span, Bytes name)
{
    const size_t inside = skip_arguments(scanner_to(parser, span.end),
                                         offset_after(parser->text, name), name.data[0] == 'b');
    const size_t end = next_outside_groups(parser, (Span){inside, span.end},
                                           name.data[0] == 'b' ? "\\bibitem" : "\\item");
    Nest *list = open_nest(parser);
    list->kind += list->role != LATEX_LIST;
    list->role = LATEX_LIST;
    const size_t start = offset_after(parser->text, name);
    if (name.data[0] == 'i' && has_byte_at(parser->text, start, '[') &&
        argument_end(scanner_to(parser, span.end), start) == inside)
        return add_titled(parser, LATEX_ITEM, name, (Span){span.begin, start},
                          (Span){start, inside}, (Span){end, end});
    return add_holder(parser, LATEX_ITEM, bytes_slice(parser->text, span.begin, inside),
                      (Span){span.begin, inside}, (Span){end, end});
}

/* Where the command at `at` has the argument that is read as words. */
static size_t start_of_words(Scanner scanner, size_t at, Bytes name)
{
    const size_t token = tex_token_end(scanner.text, at);
    const size_t before =
        token > offset_after(scanner.text, name) ? 0 : arguments_before_words(name);
    return skip_filler(scanner.text, skip_arguments(scanner, token, before));
}

static size_t parse_command(Parser *parser, Span span)
{
    const Scanner scanner = scanner_to(parser, span.end);
    const Bytes name = command_name(scanner.text, span.begin);
    const LatexRole outer = (LatexRole)open_nest(parser)->role;
    const LatexRole role = latex_command(name).role;
    if (name.size == 0)
        return add_atom(parser, LATEX_SILENT, span.begin, span.begin + 1);
    if (role <= LATEX_TITLE &&
        (outer != LATEX_PREAMBLE || is_among(" title subtitle author date ", name))) {
        const size_t brace = start_of_words(scanner, span.begin, name);
        const size_t end =
            has_byte_at(scanner.text, brace, '{') ? argument_end(scanner, brace) : NOT_FOUND;
        if (end != NOT_FOUND)
            return add_holder(parser, role,
                              role == LATEX_GROUP ? bytes_slice(scanner.text, span.begin, brace)
                                                  : name,
                              (Span){span.begin, brace + 1}, (Span){end - 1, end});
    }
    if (outer == LATEX_PREAMBLE)
        return add_atom(parser, LATEX_SILENT, span.begin, end_of_command(scanner, span.begin));
    const Bytes environment = environment_name(scanner.text, span.begin);
    if (environment.size > 0 && name.data[0] == 'b')
        return parse_environment(parser, span, environment);
    if (set_has("([", name.data[0]))
        return parse_formula(parser, span, name.data[0] == '(' ? "\\)" : "\\]",
                             name.data[0] == '(' ? LATEX_FORMULA : LATEX_DISPLAY);
    if (is_among(" item bibitem ", name) && parser->nests.open > 0 &&
        (outer == LATEX_BLOCK || outer == LATEX_LIST))
        return parse_item(parser, span, name);
    const size_t abbreviated =
        role == LATEX_UNKNOWN ? parse_abbreviation(parser, span, name) : NOT_FOUND;
    if (abbreviated != NOT_FOUND)
        return abbreviated;
    return add_atom(parser, role <= LATEX_TITLE ? LATEX_UNKNOWN : role, span.begin,
                    end_of_command(scanner, span.begin));
}

/* A mark between two line ends would undo the blank line, and one after a comment would be in it.
 */
static size_t parse_space(Parser *parser, Span span)
{
    const Bytes text = bytes_slice(parser->text, 0, span.end);
    const bool is_comment = text.data[span.begin] == '%';
    const size_t end = skip_space(text, is_comment ? line_end(text, span.begin) : span.begin);
    size_t line_ends = 0;
    for (size_t at = span.begin; at < end; at++)
        line_ends += text.data[at] == '\n';
    return is_comment || line_ends > 1
               ? add_atom(parser, is_comment ? LATEX_SILENT : LATEX_BREAK, span.begin, end)
               : end;
}

static size_t parse_next(Parser *parser, Span span)
{
    const Scanner scanner = scanner_to(parser, span.end);
    const size_t at = span.begin;
    const char byte = scanner.text.data[at];
    if (is_space(byte) || byte == '%')
        return parse_space(parser, span);
    if (byte == '\\')
        return parse_command(parser, span);
    const char *closer =
        byte && byte == parser->short_verb
            ? memchr(scanner.text.data + at + 1, byte, line_end(scanner.text, at) - at - 1)
            : NULL;
    if (closer)
        return add_atom(parser, LATEX_UNKNOWN, at, (size_t)(closer - scanner.text.data) + 1);
    if (byte == '$')
        return has_byte_at(scanner.text, at + 1, '$')
                   ? parse_formula(parser, span, "$$", LATEX_DISPLAY)
                   : parse_formula(parser, span, "$", LATEX_FORMULA);
    const size_t end = byte == '{' ? argument_end(scanner, at) : NOT_FOUND;
    if (end != NOT_FOUND && open_nest(parser)->role != LATEX_PREAMBLE)
        return add_holder(parser, LATEX_GROUP, bytes_of(""), (Span){at, at + 1},
                          (Span){end - 1, end});
    if (set_has("^_#", byte))
        return add_atom(
            parser, LATEX_SILENT, at,
            MAX(argument_end(scanner, at + 1), end_of_loose_arguments(scanner, at + 1)));
    return set_has("{}&", byte) ? add_atom(parser, LATEX_SILENT, at, MAX(end, at + 1)) : at + 1;
}

static void parse(Parser *parser, Span span)
{
    if (parser->nests.depth >= DEEPEST_NEST && span.begin < span.end)
        span.begin = add_atom(parser, LATEX_SILENT, span.begin, span.end);
    while (span.begin < span.end)
        span.begin = is_letter_like(parser->text.data[span.begin]) ? span.begin + 1
                                                                   : parse_next(parser, span);
}

/* Of \begin{document} or \end{document}; empty, at the text's end, if there is none. */
static Span find_document_edge(Bytes text, size_t at, char initial)
{
    for (; at < text.size; at = tex_token_end(text, at))
        if (text.data[at] == '\\' && has_byte_at(text, at + 1, initial) &&
            bytes_equal(environment_name(text, at), bytes_of("document")))
            return (Span){at, offset_after(text, environment_name(text, at)) + 1};
    return (Span){text.size, text.size};
}

/* As in \MakeShortVerb{\|} and \lstMakeShortInline[options]|. */
static char short_verb_in(Bytes text)
{
    static const char *const commands[] = {"\\MakeShortVerb", "\\DefineShortVerb",
                                           "\\lstMakeShortInline"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const char *found = bytes_find(text, bytes_of(commands[i]));
        size_t budget = text.size;
        size_t at = found ? skip_arguments((Scanner){text, &budget},
                                           (size_t)(found - text.data) + strlen(commands[i]), 0)
                          : text.size;
        while (at < text.size && set_has("{\\ ", text.data[at]))
            at++;
        if (at < text.size && set_has("|!+@\"", text.data[at]))
            return text.data[at];
    }
    return '\0';
}

Nests latex_nests(Bytes text)
{
    Parser parser = {text, nests_start(), (text.size + 1) * 2 * DEEPEST_NEST,
                     .short_verb = short_verb_in(text)};
    const Span start = find_document_edge(text, 0, 'b');
    const size_t body = start.begin < text.size
                            ? add_holder(&parser, LATEX_PREAMBLE, bytes_of(""), (Span){0, 0}, start)
                            : 0;
    const size_t end = find_document_edge(text, body, 'e').begin;
    parse(&parser, (Span){body, end});
    if (end < text.size)
        add_atom(&parser, LATEX_SILENT, end, text.size);
    nests_finish(&parser.nests, text);
    return parser.nests;
}
