/* A stack of frames follows languages and strings into each other:
 *
 *     <script> log(`${count} files`) </script>
 *     HTML     JavaScript, a string, and JavaScript again */
#include "language/scanner.h"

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
static Frame *push(Scanner *scanner, const Syntax *syntax, const Opening *opening)
{
    const size_t end = top_of(scanner)->closer.begin;
    Frame *frame = &scanner->frames[++scanner->top];
    frame->syntax = syntax;
    frame->opening = *opening;
    frame->closer = (Span){end, end};
    frame->brackets[0] = frame->brackets[1] = '\0';
    frame->depth = 0;
    return frame;
}

/* Lexemes are written where they are wanted. Copying one just after it was made stalls the CPU. */
static void set_lexeme(Lexeme *lexeme, const Frame *frame, const Form *form, Span span)
{
    lexeme->span.begin = lexeme->inside.begin = span.begin;
    lexeme->span.end = lexeme->inside.end = span.end;
    lexeme->kind = form ? form->kind : CODE;
    lexeme->syntax = frame->syntax;
    lexeme->form = form;
}

static const Stops *stops_of(Scanner *scanner, const Syntax *syntax)
{
    Stops *stops = &scanner->stops[syntax != scanner->frames[0].syntax];
    if (stops->syntax != syntax)
        stops_list(stops, syntax);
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
static void end_piece(Scanner *scanner, size_t begin, Ending ending)
{
    const Frame *string = top_of(scanner);
    const Frame *around = string - 1;
    set_lexeme(&scanner->waiting, around, string->opening.form, (Span){begin, ending.span.end});
    if (ending.outcome == AT_HOLE) {
        const char bracket = scanner->text.data[ending.span.end - 1];
        Frame *hole = push(scanner, around->syntax, &string->opening);
        hole->brackets[0] = bracket;
        hole->brackets[1] = partner_of(bracket);
    } else {
        scanner->top--;
    }
}

static bool open_below(Scanner *scanner, Opening *opening)
{
    const Bytes text = text_of_frame(scanner);
    const bool is_first = scanner->below.begin == scanner->below.end;
    const size_t begin = is_first ? line_end(text, opening->span.end) : scanner->below.begin;
    const Ending ending =
        form_read(opening, text, is_first ? begin : MIN(scanner->below.end, text.size));
    if (is_false_start(scanner, opening, ending))
        return false;
    if (opening->form->closing == AT_OUTDENT) /* The next line that is not blank has ended it. */
        scanner->looked = MAX(scanner->looked, skip_space(text, ending.span.end) + 1);
    scanner->below = (Span){begin, MAX(begin, ending.span.end)};
    set_lexeme(&scanner->waiting, top_of(scanner), opening->form, opening->span);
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

static bool open_form(Scanner *scanner, Opening *opening)
{
    const Form *form = opening->form;
    const Bytes text = text_of_frame(scanner);
    const Frame *around = top_of(scanner);
    const Syntax *inner = form->inner;
    Lexeme *lexeme = &scanner->waiting;
    if (form->closing == AT_NAMED_LINE || form->closing == AT_OUTDENT)
        return open_below(scanner, opening);
    if (form->names_language) {
        const Bytes info = line_at(text, opening->span.end);
        inner = syntax_named(scanner, info);
        opening->span.end += info.size;
    }
    Ending ending = form_read(opening, text, opening->span.end);
    while (ending.outcome == AT_HOLE && !has_room(scanner))
        ending = form_read(opening, text, ending.span.end);
    if (is_false_start(scanner, opening, ending))
        return false;
    if (ending.outcome == AT_HOLE) {
        push(scanner, NULL, opening);
        end_piece(scanner, opening->span.begin, ending);
    } else if ((inner || form->head) && has_room(scanner)) {
        if (inner)
            push(scanner, inner, opening)->closer = ending.span;
        if (form->head)
            push(scanner, form->head, opening)->brackets[1] = '>';
        set_lexeme(lexeme, around, form, opening->span);
    } else {
        set_lexeme(lexeme, around, form, (Span){opening->span.begin, ending.span.end});
        lexeme->inside = (Span){opening->span.end, ending.span.begin};
        if (form->documents && is_statement(scanner, opening->span.begin))
            lexeme->kind = DOCSTRING;
    }
    return true;
}

/* The bracket at `at` ends a tag, or a hole so that its string goes on. */
static void close_bracket(Scanner *scanner, size_t at)
{
    const Form *form = scanner->frames[scanner->top--].opening.form;
    if (form->head)
        set_lexeme(&scanner->waiting, top_of(scanner), form, (Span){at, at + 1});
    else
        end_piece(scanner, at,
                  form_read(&top_of(scanner)->opening, text_of_frame(scanner), at + 1));
}

static bool open_any_form(Scanner *scanner, size_t at)
{
    const Frame *frame = top_of(scanner);
    const Syntax *syntax = frame->syntax;
    const Bytes text = text_of_frame(scanner);
    const char next = (char)(at + 1 < text.size ? text.data[at + 1] : '\0');
    for (const Form *form = syntax->forms; form->opener; form++) {
        if (form->opener[0] != text.data[at] || (form->opener[1] && form->opener[1] != next))
            continue;
        Opening opening;
        /* In a hole, "#" may be part of a format. */
        if (!(form->kind == LINE_COMMENT && frame->brackets[0] && !is_space(text.data[at - 1])) &&
            form_opens(syntax, form, text, scanner->at, at, &opening) &&
            open_form(scanner, &opening))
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

/* Makes `waiting` the first lexeme that is not the present frame's code, and returns where that
 * code ends. It finds none if the code goes on to `end`. */
static size_t read_code(Scanner *scanner, size_t end)
{
    Frame *frame = top_of(scanner);
    const Bytes text = scanner->text;
    const Stops *stops = stops_of(scanner, frame->syntax);
    /* A huge table may have no string or comment at all, and its first line must not wait for its
     * last. */
    const size_t enough = scanner->at + THRESHOLD(1 << 16, 1 << 6);
    for (size_t at = scanner->at; at < end; at++) {
        at = next_stop(stops, frame->brackets, text, at, MIN(end - 1, enough));
        if (at > enough && text.data[at - 1] == '\n')
            return at;
        const char byte = text.data[at];
        if (!stops_code(stops, frame->brackets, byte))
            continue;
        if (frame->brackets[1] && byte == frame->brackets[1] && frame->depth == 0) {
            close_bracket(scanner, at);
            return at;
        }
        if (open_any_form(scanner, at))
            return scanner->waiting.span.begin;
        count_bracket(frame, byte);
        /* What closes a hole is never escaped: "#{$}" is no variable. */
        at += frame->syntax->escapes && set_has(frame->syntax->escapes, byte) && at + 1 < end &&
              (byte == '\\' || !set_has("()[]{}", text.data[at + 1]));
    }
    return end;
}

static bool is_empty(Span span)
{
    return span.begin >= span.end;
}

/* The result may be empty. */
static void read_on(Scanner *scanner, Lexeme *lexeme)
{
    const Frame *frame = top_of(scanner);
    const size_t at = scanner->at;
    const Span below = scanner->below;
    if (!is_empty(below) && at >= below.begin) {
        scanner->below = (Span){0, 0};
        set_lexeme(lexeme, frame, NULL, (Span){at, MAX(at, below.end)});
        lexeme->kind = STRING;
    } else if (at >= frame->closer.begin) {
        scanner->top--;
        set_lexeme(lexeme, top_of(scanner), frame->opening.form,
                   (Span){at, MAX(at, frame->closer.end)});
    } else {
        const size_t end =
            is_empty(below) ? frame->closer.begin : MIN(below.begin, frame->closer.begin);
        set_lexeme(lexeme, frame, NULL, (Span){at, read_code(scanner, end)});
    }
}

bool next_lexeme(Scanner *scanner, Lexeme *lexeme)
{
    while (scanner->at < scanner->text.size) {
        if (is_empty(scanner->waiting.span)) {
            read_on(scanner, lexeme);
        } else {
            *lexeme = scanner->waiting;
            scanner->waiting.span = (Span){0, 0};
        }
        scanner->at = lexeme->span.end;
        if (!is_empty(lexeme->span))
            return true;
    }
    return false;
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
