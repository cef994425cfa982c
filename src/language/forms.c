#include "language/forms.h"

#include "base/byte_kinds.h"
#include "text/identifier.h"
#include "text/leader.h"
#include "text/utf8.h"

enum { LONGEST_LOOK_BACK = 200, LONGEST_PREFIX = 3, LONGEST_TAG = 64, LONGEST_ESCAPE = 12 };

static bool is_in_set(const char *set, char byte)
{
    for (; set && *set; set++)
        if (*set == byte || (*set == 'a' && is_name_byte(byte)))
            return true;
    return false;
}

static bool has_at(Bytes text, size_t at, const char *string)
{
    for (; *string; string++, at++)
        if (at >= text.size || text.data[at] != *string)
            return false;
    return true;
}

char partner_of(char byte)
{
    static const char openers[] = "([{<";
    static const char closers[] = ")]}>";
    const char *found = byte ? strchr(openers, byte) : NULL;
    return (char)(found ? closers[found - openers] : byte);
}

static size_t blanks_start(Bytes text, size_t at)
{
    for (size_t left = LONGEST_LOOK_BACK;
         left > 0 && at > 0 && (text.data[at - 1] == ' ' || text.data[at - 1] == '\t'); left--)
        at--;
    return at;
}

static char byte_before(Bytes text, size_t at)
{
    return (char)(at > 0 ? text.data[at - 1] : '\n');
}

/* After an operator or a keyword; or after a command, as in `split /,/`. */
static bool is_value(const Syntax *syntax, Bytes text, size_t at)
{
    const size_t end = blanks_start(text, at);
    const char before = byte_before(text, end);
    const char next = (char)(at + 1 < text.size ? text.data[at + 1] : ' ');
    if (before == '\n')
        return !is_space(next) && next != '>';
    if (!is_name_byte(before))
        return !set_has(")]}<\"'`./", before) &&
               !(before == '+' && byte_before(text, end - 1) == '+');
    size_t begin = end;
    while (end - begin < LONGEST_TAG && is_name_byte(byte_before(text, begin)))
        begin--;
    if (set_has("$@", byte_before(text, begin)) || is_digit(text.data[begin]))
        return false;
    return (end < at && !is_space(next) && next != '=' && next != '>') ||
           (syntax->vocabulary && !is_space(next) &&
            vocabulary_lists(syntax->vocabulary->keywords, bytes_slice(text, begin, end)));
}

static bool is_in_position(const Syntax *syntax, const Form *form, Bytes text, size_t at)
{
    const char before = byte_before(text, at);
    if (form->after && !set_has(form->after, byte_before(text, blanks_start(text, at))))
        return false;
    switch (form->position) {
    case AFTER_SPACE:
        return is_space(before);
    case IN_FIRST_COLUMN:
        return before == '\n';
    case AT_TEXT_START:
        return at == 0;
    case AS_OWN_WORD:
        return !is_name_byte(before) && !set_has("$@%&*->:\\'", before);
    case AS_VALUE:
        return is_value(syntax, text, at);
    default:
        return true;
    }
}

static size_t prefixes_start(const Syntax *syntax, Bytes text, size_t floor, size_t at)
{
    size_t begin = at;
    while (syntax->prefixes && begin > floor && at - begin < LONGEST_PREFIX &&
           set_has(syntax->prefixes, text.data[begin - 1]))
        begin--;
    return begin < at && is_name_byte(text.data[begin]) && is_name_byte(byte_before(text, begin))
               ? at
               : begin;
}

static bool has_any_of(Bytes text, const char *set)
{
    for (; *set; set++)
        if (bytes_contain(text, *set))
            return true;
    return false;
}

static size_t run_end(const char *set, Bytes text, size_t at)
{
    const size_t most = MIN(text.size, at + LONGEST_TAG);
    while (at < most && is_in_set(set, text.data[at]))
        at++;
    return at;
}

/* A Rust lifetime and a C++ digit separator look like the start of one. */
static bool holds_one_character(Bytes text, size_t at)
{
    if (at >= text.size)
        return false;
    if (text.data[at] == '\\')
        return bytes_contain(bytes_slice(text, at, MIN(text.size, at + LONGEST_ESCAPE)), '\'');
    return has_at(text, at + character_at(text, at).size, "'");
}

static bool read_quote(Opening *opening, Bytes text)
{
    size_t at = opening->span.end;
    const size_t next = blanks_end(bytes_slice(text, 0, MIN(text.size, at + 1)), at);
    /* Only a name may stand apart from its bracket. */
    if (next < text.size && opening->form->opener[0] == 'q' && set_has("([{/", text.data[next]))
        at = next;
    if (at >= text.size || is_name_byte(text.data[at]) || is_space(text.data[at]) ||
        set_has("=;)]}>.", text.data[at]) || (text.data[at] == ',' && has_at(text, at + 1, " ")))
        return false;
    opening->quotes[0] = text.data[at];
    opening->quotes[1] = partner_of(text.data[at]);
    opening->span.end = at + 1;
    return true;
}

/* Of a here-document, perhaps in quotes. */
static bool read_name(Opening *opening, Bytes text)
{
    const size_t at = opening->span.end;
    const bool is_quoted = at < text.size && set_has("\"'`", text.data[at]);
    const size_t end = run_end(is_quoted ? "a -.!" : "a", text, at + is_quoted);
    opening->tag = bytes_slice(text, at + is_quoted, end);
    opening->span.end = end + is_quoted;
    return is_quoted ? end < text.size && text.data[end] == text.data[at]
                     : opening->tag.size > 0 && !is_digit(opening->tag.data[0]);
}

static bool ends_its_line(Bytes text, size_t at)
{
    at = blanks_end(text, at);
    return at == text.size || set_has("\r\n#", text.data[at]);
}

bool form_opens(const Syntax *syntax, const Form *form, Bytes text, size_t floor, size_t at,
                Opening *opening)
{
    if (!has_at(text, at, form->opener) || !is_in_position(syntax, form, text, at))
        return false;
    const bool takes_prefixes = form->prefix || set_has("\"'", form->opener[0]);
    const size_t begin = takes_prefixes ? prefixes_start(syntax, text, floor, at) : at;
    const size_t tag = at + strlen(form->opener);
    const size_t end = run_end(form->tag, text, tag);
    if ((form->prefix && !has_any_of(bytes_slice(text, begin, at), form->prefix)) ||
        (form->needs_tag && end == tag) || (form->tag_end && !has_at(text, end, form->tag_end)) ||
        (form->is_character && !holds_one_character(text, end)))
        return false;
    *opening = (Opening){form,
                         {begin, end + (form->tag_end ? strlen(form->tag_end) : 0)},
                         bytes_slice(text, form->closing == AT_FENCE ? at : tag, end),
                         .is_last_part = !form->has_two_parts};
    switch (form->closing) {
    case AT_PARTNER:
        return read_quote(opening, text);
    case AT_NAMED_LINE:
        return read_name(opening, text);
    case AT_OUTDENT:
        return ends_its_line(text, end);
    default:
        return true;
    }
}

/* The size of the closer at `at`, or zero. */
static size_t closer_size(const Opening *opening, Bytes text, size_t at)
{
    const Form *form = opening->form;
    if (form->closing == AT_PARTNER)
        return 1;
    if (!has_at(text, at, form->closer))
        return 0;
    const size_t tag = at + strlen(form->closer);
    const size_t end = tag + opening->tag.size;
    if (form->closing != AT_TAGGED_CLOSER)
        return tag - at;
    return end <= text.size && bytes_equal(bytes_slice(text, tag, end), opening->tag) &&
                   has_at(text, end, form->closer_end)
               ? end + strlen(form->closer_end) - at
               : 0;
}

/* The size of the hole's opener at `at`, or zero. */
static size_t hole_size(const char *holes, Bytes text, size_t at)
{
    for (size_t size; *holes; holes += size + (holes[size] == ' ')) {
        size = strcspn(holes, " ");
        if (size <= text.size - at && memcmp(text.data + at, holes, size) == 0)
            return size;
    }
    return 0;
}

static size_t class_end(Bytes text, size_t at)
{
    const size_t most = MIN(text.size, at + LONGEST_LOOK_BACK);
    for (size_t end = at + 1; end < most && text.data[end] != '\n'; end++) {
        if (text.data[end] == ']')
            return end + 1;
        end += text.data[end] == '\\';
    }
    return at + 1;
}

/* In s{a}{b} the second part has quotes of its own. Returns where its text starts. */
static size_t start_last_part(Opening *opening, Bytes text, size_t at)
{
    opening->is_last_part = true;
    if (opening->quotes[0] == opening->quotes[1])
        return at;
    while (at < text.size && is_space(text.data[at]))
        at++;
    if (at == text.size)
        return at;
    opening->quotes[0] = text.data[at];
    opening->quotes[1] = partner_of(text.data[at]);
    return at + 1;
}

static Ending ending(Outcome outcome, size_t at, size_t size)
{
    return (Ending){outcome, {at, at + size}};
}

/* How many bytes at `at` can close nothing, and start no hole. Zero if they might. */
static size_t escaped_size(const Form *form, Bytes text, size_t at)
{
    const char byte = text.data[at];
    const bool is_doubled = at + 1 < text.size && text.data[at + 1] == byte;
    if (form->holes && strcmp(form->holes, "{") == 0 && byte == '{')
        return is_doubled ? 2 : 0;
    if (form->closer && form->closer_escapes && has_at(text, at, form->closer)) {
        const size_t size = strlen(form->closer);
        return at + size < text.size && set_has(form->closer_escapes, text.data[at + size])
                   ? size + 1
                   : 0;
    }
    if (byte != form->escape || byte == '\0' || (form->holes && hole_size(form->holes, text, at)))
        return 0;
    if (form->closer && byte == form->closer[0]) /* a quote that escapes only itself */
        return is_doubled ? 2 : 0;
    return has_at(text, at + 1, "\r\n") ? 3 : 2;
}

static char inner_opener(const Opening *opening)
{
    const Form *form = opening->form;
    return (char)(form->closing == AT_PARTNER ? opening->quotes[0]
                  : form->is_pattern          ? '['
                                              : form->opener[0]);
}

static char closing_byte(const Opening *opening)
{
    const Form *form = opening->form;
    return (char)(form->closing == AT_PARTNER ? opening->quotes[1] : form->closer[0]);
}

/* The first byte from `at` on that may mean something. */
static size_t skip_plain_text(const Opening *opening, Bytes text, size_t at)
{
    const Form *form = opening->form;
    const char hole = (char)(form->holes ? form->holes[0] : form->escape);
    const char line_stop = (char)(form->spans_lines ? hole : '\n');
    const char opener = inner_opener(opening);
    const char closer = closing_byte(opening);
    for (; at + LANES <= text.size; at += LANES) {
        const Lanes bytes = lanes_at(text.data + at);
        const uint64_t found = lanes_equal(bytes, closer) | lanes_equal(bytes, opener) |
                               lanes_equal(bytes, form->escape) | lanes_equal(bytes, hole) |
                               lanes_equal(bytes, line_stop);
        if (found)
            return at + (size_t)__builtin_ctzll(found);
    }
    for (; at < text.size; at++) {
        const char byte = text.data[at];
        if (byte == closer || byte == opener || byte == form->escape || byte == hole ||
            byte == line_stop)
            break;
    }
    return at;
}

/* Past the byte at `at`, and what it opens inside the text. */
static size_t skip_opener(Opening *opening, Bytes text, size_t at)
{
    const Form *form = opening->form;
    const bool is_paired = form->closing == AT_PARTNER;
    if (text.data[at] != inner_opener(opening))
        return at + 1;
    if (!is_paired && !(form->nests && has_at(text, at, form->opener)))
        return form->is_pattern ? class_end(text, at) : at + 1;
    opening->depth++;
    return at + (is_paired ? 1 : strlen(form->opener));
}

static Ending read_to_closer(Opening *opening, Bytes text, size_t at)
{
    const Form *form = opening->form;
    while ((at = skip_plain_text(opening, text, at)) < text.size &&
           (text.data[at] != '\n' || form->spans_lines)) {
        size_t size = escaped_size(form, text, at);
        if (size > 0) {
            at += size;
            continue;
        }
        if (form->holes && (size = hole_size(form->holes, text, at)))
            return ending(AT_HOLE, at, size);
        size = text.data[at] == closing_byte(opening) ? closer_size(opening, text, at) : 0;
        if (size == 0) {
            at = skip_opener(opening, text, at);
        } else if (opening->depth > 0) {
            at += size;
            opening->depth--;
        } else if (opening->is_last_part) {
            return ending(CLOSED, at, form->leaves_closer ? 0 : size);
        } else {
            at = start_last_part(opening, text, at + size);
        }
    }
    return ending(UNCLOSED, MIN(at, text.size), 0);
}

static Ending read_to_line_end(const Form *form, Bytes text, size_t at)
{
    if (!form->closer)
        return ending(CLOSED, at + line_content(line_at(text, at)).size, 0);
    while (at < text.size && text.data[at] != '\n' && !has_at(text, at, "\r\n") &&
           !has_at(text, at, form->closer))
        at++;
    return ending(CLOSED, at, 0);
}

static Ending read_to_line(Bytes tag, Bytes text, size_t at)
{
    for (size_t end; at < text.size; at = end) {
        end = line_end(text, at);
        const size_t begin = blanks_end(text, at);
        if (end - begin >= tag.size && memcmp(text.data + begin, tag.data, tag.size) == 0 &&
            (tag.size > 0 ? !has_letter(bytes_slice(text, begin + tag.size, end))
                          : bytes_are_blank(bytes_slice(text, at, end))))
            return ending(CLOSED, at, begin + tag.size - at);
    }
    return ending(UNCLOSED, text.size, 0);
}

/* The first line sets the indent of the others. */
static Ending read_to_outdent(const Opening *opening, Bytes text, size_t at)
{
    const size_t above = line_start(text, opening->span.begin);
    size_t least = blanks_end(text, above) - above + 1;
    const size_t begin = at;
    size_t end = at;
    for (; at < text.size; at = line_end(text, at)) {
        if (bytes_are_blank(line_at(text, at)))
            continue;
        const size_t indent = blanks_end(text, at) - at;
        if (indent < least)
            break;
        least = end == begin ? indent : least;
        end = line_end(text, at);
    }
    return ending(CLOSED, end, 0);
}

Ending form_read(Opening *opening, Bytes text, size_t at)
{
    const Form *form = opening->form;
    switch (form->closing) {
    case AT_ONCE:
        return ending(CLOSED, at, 0);
    case AT_LINE_END:
        return read_to_line_end(form, text, at);
    case AT_FENCE:
    case AT_NAMED_LINE:
        return read_to_line(opening->tag, text, at);
    case AT_OUTDENT:
        return read_to_outdent(opening, text, at);
    default:
        return form->closer || form->closing == AT_PARTNER ? read_to_closer(opening, text, at)
                                                           : ending(CLOSED, text.size, 0);
    }
}
