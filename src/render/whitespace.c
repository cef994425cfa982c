#include "render/whitespace.h"

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

/* Empty if there is none. The first `from` bytes of the line's indent are done. */
static Span next_error_in_indent(const WhitespaceRule *rule, Bytes line, size_t from)
{
    size_t spaces = from; /* where the present run of spaces starts */
    size_t at = from;
    for (; at < line.size && is_blank(line.data[at]); at++) {
        if (line.data[at] == ' ')
            continue;
        if ((rule->errors & SPACE_BEFORE_TAB) && spaces < at)
            return (Span){spaces, at};
        /* A tab that ends an error is not one itself. */
        const bool follows_error =
            (rule->errors & SPACE_BEFORE_TAB) && at > 0 && line.data[at - 1] == ' ';
        if ((rule->errors & INDENT_WITH_TABS) && !follows_error)
            return (Span){at, at + 1};
        spaces = at + 1;
    }
    const bool too_many = (rule->errors & INDENT_WITH_SPACES) && at - spaces >= rule->tab_width;
    return (Span){too_many ? spaces : at, at};
}

Span next_whitespace_error(const WhitespaceRule *rule, Bytes line, size_t from)
{
    /* A line of nothing but blanks is one error, and has no indent. */
    const bool is_all_end =
        from == 0 && (rule->errors & SPACE_AT_LINE_END) && bytes_are_blank(line);
    if (!is_all_end) {
        const Span error = next_error_in_indent(rule, line, from);
        if (error.begin < error.end)
            return error;
    }
    size_t trailing = line.size;
    while ((rule->errors & SPACE_AT_LINE_END) && trailing > from &&
           is_blank(line.data[trailing - 1]))
        trailing--;
    return (Span){trailing, line.size};
}

static size_t count_blank_tail(Bytes text, size_t *start)
{
    size_t count = 0;
    for (*start = text.size; *start > 0; count++) {
        const Bytes line = line_before(text, *start);
        if (!bytes_are_blank(line))
            break;
        *start -= line.size;
    }
    return count;
}

size_t added_blank_tail(const WhitespaceRule *rule, const Bytes text[SIDES])
{
    size_t start[SIDES];
    const bool has_grown =
        (rule->errors & BLANK_LINES_AT_END) && (rule->lines & IN_NEW_LINES) &&
        count_blank_tail(text[NEW], &start[NEW]) > count_blank_tail(text[OLD], &start[OLD]);
    return has_grown ? start[NEW] : text[NEW].size;
}
