/* A stack of frames follows languages and strings into each other:
 *
 *     <script> log(`${count} files`) </script>
 *     HTML     JavaScript, a string, and JavaScript again */
#include "language/scanner.h"

#include "base/byte_kinds.h"
#include "language/language.h"
#include "text/identifier.h"
#include "text/leader.h"

void scanner_start(Scanner *scanner, const Syntax *syntax, Bytes text, size_t at)
{
    enum { REREADINGS = 4, IN_ANY_TEXT = 1 << 16 };
    *scanner = (Scanner){.text = text,
                         .last_name = bytes_of(""),
                         .at = at,
                         .patience = REREADINGS * text.size + IN_ANY_TEXT};
    scanner->frames[0] = (Frame){syntax, .closer = {text.size, text.size}};
}

static Frame *top_of(Scanner *scanner)
{
    return &scanner->frames[scanner->top];
}

/* As far as the present frame may read. */
static Bytes text_of_frame(Scanner *scanner)
{
    return bytes_slice(scanner->text, 0, top_of(scanner)->closer.begin);
}

static bool has_room(const Scanner *scanner)
{
    return scanner->top + 2 < DEEPEST_FRAME;
}

/* It ends no later than the frame below it. */
static Frame *push(Scanner *scanner, const Syntax *syntax, Opening opening)
{
    const size_t end = top_of(scanner)->closer.begin;
    scanner->frames[++scanner->top] = (Frame){syntax, opening, .closer = {end, end}};
    return top_of(scanner);
}

static Lexeme lexeme_of(const Frame *frame, const Form *form, size_t begin, size_t end)
{
    return (Lexeme){{begin, end}, {begin, end}, form ? form->kind : CODE, frame->syntax, form};
}

/* A backslash before a line's end aside. */
static bool may_outlast_line(const Form *form)
{
    const bool has_closer = form->closing == AT_CLOSER || form->closing == AT_TAGGED_CLOSER;
    return form->spans_lines || form->holes || form->inner || form->head ||
           (has_closer ? !form->closer || (form->escape && form->escape != '\\' &&
                                           form->escape != form->closer[0])
                       : form->closing != AT_LINE_END && form->closing != AT_ONCE);
}

static void list_stops(Stops *stops, const Syntax *syntax)
{
    *stops = (Stops){syntax, .may_skip = true};
    for (const Form *form = syntax->forms; form->opener; form++) {
        stops->at_byte[(uint8_t)form->opener[0]] = true;
        if (may_outlast_line(form) && stops->long_count++ < MOST_LONG_FORMS)
            stops->long_openers[stops->long_count - 1] = form->opener;
        /* Brackets tell a docstring from an argument. */
        for (const char *byte = syntax->brackets; form->documents && *byte; byte++) {
            stops->at_byte[(uint8_t)*byte] = true;
            stops->may_skip = false;
        }
    }
    stops->may_skip &= stops->long_count <= MOST_LONG_FORMS;
    for (const char *byte = syntax->escapes; byte && *byte; byte++)
        stops->at_byte[(uint8_t)*byte] = true;
}

static const Stops *stops_of(Scanner *scanner, const Syntax *syntax)
{
    Stops *stops = &scanner->stops[syntax != scanner->frames[0].syntax];
    if (stops->syntax != syntax)
        list_stops(stops, syntax);
    return stops;
}

static bool is_statement(Scanner *scanner, size_t at)
{
    const Bytes before = bytes_trim_end(bytes_slice(scanner->text, 0, at));
    return scanner->top == 0 && top_of(scanner)->depth == 0 && !bytes_end_with(before, "\\") &&
           (before.size == 0 || bytes_contain(bytes_slice(scanner->text, before.size, at), '\n'));
}

/* An apostrophe in a sentence and a shift only look like openers, as their missing closers show.
 * Finding that out takes time, and once too much has gone on it, every opener is believed. */
static bool is_false_start(Scanner *scanner, const Opening *opening, Ending ending)
{
    const Form *form = opening->form;
    const size_t wasted = ending.span.begin - opening->span.begin;
    const bool must_close =
        scanner->is_whole_file && form->position == ANYWHERE && form->kind != MARK;
    const bool is_sure =
        form->closing == AT_FENCE || (form->spans_lines && !must_close &&
                                      form->position != AS_VALUE && form->position != AS_OWN_WORD);
    if (ending.outcome != UNCLOSED || is_sure || wasted > scanner->patience)
        return false;
    scanner->patience -= wasted;
    scanner->looked = MAX(scanner->looked, ending.span.end + 1);
    return true;
}

/* The piece of a string from `begin` to the ending. Its frame is on top. */
static Lexeme end_piece(Scanner *scanner, size_t begin, Ending ending)
{
    const Opening opening = top_of(scanner)->opening;
    const Frame *around = top_of(scanner) - 1;
    if (ending.outcome == AT_HOLE) {
        const char bracket = scanner->text.data[ending.span.end - 1];
        Frame *hole = push(scanner, around->syntax, opening);
        hole->brackets[0] = bracket;
        hole->brackets[1] = partner_of(bracket);
    } else {
        scanner->top--;
    }
    return lexeme_of(around, opening.form, begin, ending.span.end);
}

static bool open_below(Scanner *scanner, Opening opening, Lexeme *lexeme)
{
    const Bytes text = text_of_frame(scanner);
    const bool is_first = scanner->below.begin == scanner->below.end;
    const size_t begin = is_first ? line_end(text, opening.span.end) : scanner->below.begin;
    const Ending ending =
        form_read(&opening, text, is_first ? begin : MIN(scanner->below.end, text.size));
    if (is_false_start(scanner, &opening, ending))
        return false;
    if (opening.form->closing == AT_OUTDENT) /* The next line that is not blank has ended it. */
        scanner->looked = MAX(scanner->looked, skip_space(text, ending.span.end) + 1);
    scanner->below = (Span){begin, MAX(begin, ending.span.end)};
    *lexeme = lexeme_of(top_of(scanner), opening.form, opening.span.begin, opening.span.end);
    return true;
}

static const Syntax *syntax_named(Scanner *scanner, Bytes info)
{
    info = bytes_trim(info);
    size_t size = 0;
    while (size < info.size && is_name_byte(info.data[size]))
        size++;
    const Bytes name = bytes_slice(info, 0, size);
    if (size > 0 && !bytes_equal(name, scanner->last_name)) {
        const Language *language = language_called(name);
        scanner->last_name = name;
        scanner->last_named = language ? language->syntax : NULL;
    }
    return size > 0 ? scanner->last_named : NULL;
}

static bool open_form(Scanner *scanner, Opening opening, Lexeme *lexeme)
{
    const Form *form = opening.form;
    const Bytes text = text_of_frame(scanner);
    const Frame *around = top_of(scanner);
    const Syntax *inner = form->inner;
    if (form->closing == AT_NAMED_LINE || form->closing == AT_OUTDENT)
        return open_below(scanner, opening, lexeme);
    if (form->names_language) {
        const Bytes info = line_at(text, opening.span.end);
        inner = syntax_named(scanner, info);
        opening.span.end += info.size;
    }
    Ending ending = form_read(&opening, text, opening.span.end);
    while (ending.outcome == AT_HOLE && !has_room(scanner))
        ending = form_read(&opening, text, ending.span.end);
    if (is_false_start(scanner, &opening, ending))
        return false;
    if (ending.outcome == AT_HOLE) {
        push(scanner, NULL, opening);
        *lexeme = end_piece(scanner, opening.span.begin, ending);
    } else if ((inner || form->head) && has_room(scanner)) {
        if (inner)
            push(scanner, inner, opening)->closer = ending.span;
        if (form->head)
            push(scanner, form->head, opening)->brackets[1] = '>';
        *lexeme = lexeme_of(around, form, opening.span.begin, opening.span.end);
    } else {
        *lexeme = lexeme_of(around, form, opening.span.begin, ending.span.end);
        lexeme->inside = (Span){opening.span.end, ending.span.begin};
        if (form->documents && is_statement(scanner, opening.span.begin))
            lexeme->kind = DOCSTRING;
    }
    return true;
}

/* The bracket at `at` ends a tag, or a hole so that its string goes on. */
static Lexeme close_bracket(Scanner *scanner, size_t at)
{
    const Form *form = scanner->frames[scanner->top--].opening.form;
    if (form->head)
        return lexeme_of(top_of(scanner), form, at, at + 1);
    return end_piece(scanner, at,
                     form_read(&top_of(scanner)->opening, text_of_frame(scanner), at + 1));
}

static bool open_any_form(Scanner *scanner, size_t at, Lexeme *lexeme)
{
    const Frame *frame = top_of(scanner);
    const Syntax *syntax = frame->syntax;
    const Bytes text = text_of_frame(scanner);
    for (const Form *form = syntax->forms; form->opener; form++) {
        Opening opening;
        /* In a hole, "#" may be part of a format. */
        if (form->opener[0] == text.data[at] &&
            !(form->kind == LINE_COMMENT && frame->brackets[0] && !is_space(text.data[at - 1])) &&
            form_opens(syntax, form, text, scanner->at, at, &opening) &&
            open_form(scanner, opening, lexeme))
            return true;
    }
    return false;
}

static void count_bracket(Frame *frame, char byte)
{
    const char own[] = {frame->brackets[0], frame->brackets[1], '\0'};
    const char *brackets = frame->brackets[1] ? own : frame->syntax->brackets;
    const char *found = byte ? strchr(brackets, byte) : NULL;
    if (found && (found - brackets) % 2 == 0)
        frame->depth++;
    else if (found)
        frame->depth -= frame->depth > 0;
}

/* The first lexeme that is not the present frame's code. It is empty if that goes on to `end`. */
static Lexeme read_code(Scanner *scanner, size_t end)
{
    Frame *frame = top_of(scanner);
    const char *text = scanner->text.data;
    const char opener = frame->brackets[0];
    const char closer = frame->brackets[1];
    const bool *may_stop = stops_of(scanner, frame->syntax)->at_byte;
    /* A huge table may have no string or comment at all, and its first line must not wait for its
     * last. */
    const size_t enough = scanner->at + THRESHOLD(1 << 16, 1 << 6);
    for (size_t at = scanner->at; at < end; at++) {
        for (const size_t far = closer ? at : MIN(end - 1, enough);
             at < far && !may_stop[(uint8_t)text[at]];)
            at++;
        if (at > enough && text[at - 1] == '\n')
            return lexeme_of(frame, NULL, at, at);
        const char byte = text[at];
        Lexeme found;
        if (!may_stop[(uint8_t)byte] && (!closer || (byte != opener && byte != closer)))
            continue;
        if (closer && byte == closer && frame->depth == 0)
            return close_bracket(scanner, at);
        if (open_any_form(scanner, at, &found))
            return found;
        count_bracket(frame, byte);
        /* What closes a hole is never escaped: "#{$}" is no variable. */
        at += frame->syntax->escapes && set_has(frame->syntax->escapes, byte) && at + 1 < end &&
              (byte == '\\' || !set_has("()[]{}", text[at + 1]));
    }
    return lexeme_of(frame, NULL, end, end);
}

static bool is_empty(Span span)
{
    return span.begin >= span.end;
}

/* The result may be empty. */
static Lexeme read_on(Scanner *scanner)
{
    const Frame *frame = top_of(scanner);
    const size_t at = scanner->at;
    const Span below = scanner->below;
    if (!is_empty(below) && at >= below.begin) {
        scanner->below = (Span){0, 0};
        Lexeme document = lexeme_of(frame, NULL, at, MAX(at, below.end));
        document.kind = STRING;
        return document;
    }
    if (at >= frame->closer.begin) {
        scanner->top--;
        return lexeme_of(top_of(scanner), frame->opening.form, at, MAX(at, frame->closer.end));
    }
    Lexeme code = lexeme_of(frame, NULL, at, at);
    scanner->waiting = read_code(scanner, is_empty(below) ? frame->closer.begin
                                                          : MIN(below.begin, frame->closer.begin));
    code.span.end = code.inside.end = scanner->waiting.span.begin;
    return code;
}

bool next_lexeme(Scanner *scanner, Lexeme *lexeme)
{
    while (scanner->at < scanner->text.size) {
        *lexeme = scanner->waiting;
        scanner->waiting.span = (Span){0, 0};
        if (is_empty(lexeme->span))
            *lexeme = read_on(scanner);
        scanner->at = lexeme->span.end;
        if (!is_empty(lexeme->span))
            return true;
    }
    return false;
}

/* Where in [at, end) the first two bytes of a long opener may first stand. */
static size_t find_long_opener(const Stops *stops, Bytes text, size_t at, size_t end)
{
    for (; at < end && text.size - at > LANES; at += LANES) {
        const Lanes first = lanes_at(text.data + at);
        const Lanes second = lanes_at(text.data + at + 1);
        uint64_t found = 0;
        for (size_t i = 0; i < stops->long_count; i++) {
            const char *opener = stops->long_openers[i];
            found |= lanes_equal(first, opener[0]) &
                     (opener[1] ? lanes_equal(second, opener[1]) : UINT64_MAX);
        }
        if (found)
            return MIN(at + (size_t)__builtin_ctzll(found), end);
    }
    return MIN(at, end);
}

bool scanner_is_at_rest(const Scanner *scanner, Rest *rest)
{
    const bool rests =
        scanner->top == 0 && is_empty(scanner->waiting.span) && is_empty(scanner->below);
    if (rests)
        *rest = (Rest){scanner->at, scanner->frames[0].depth};
    return rests;
}

void scanner_resume(Scanner *scanner, Rest rest)
{
    scanner->at = rest.at;
    scanner->top = 0;
    scanner->frames[0].depth = rest.depth;
    scanner->below = scanner->waiting.span = (Span){0, 0};
}

bool scanner_skip(Scanner *scanner, size_t at)
{
    if (scanner->at < scanner->unskippable || scanner->at >= at ||
        !scanner_is_at_rest(scanner, &(Rest){0, 0}))
        return false;
    const Stops *stops = stops_of(scanner, scanner->frames[0].syntax);
    if (!stops->may_skip)
        return false;
    scanner->unskippable = find_long_opener(stops, scanner->text, scanner->at, at) + 1;
    const Bytes passed = bytes_slice(scanner->text, scanner->at, scanner->unskippable - 1);
    size_t size = line_start(passed, passed.size);
    while (size > 0 && bytes_end_with(line_content(line_before(passed, size)), "\\"))
        size = line_start(passed, size - 1);
    scanner->at += size;
    return size > 0;
}

void scanner_take_whole(Scanner *scanner, Lexeme *latest)
{
    const Frame *frame = top_of(scanner);
    if (scanner->top == 0 || frame->brackets[1] || frame->opening.span.begin != latest->span.begin)
        return;
    scanner->at = latest->span.end = MAX(latest->span.end, frame->closer.end);
    scanner->top--;
}
