#include "patch/escapes.h"

enum { ESCAPE = '\033', LONGEST_COLOR = 80 };

/* Parameters of "select graphic rendition". */
enum {
    HIDDEN = 8,
    LAST_ATTRIBUTE = 9,
    FIRST_UNDOING = 22,
    LAST_BASIC = 49,
    BRIGHT = 90,
    LAST = 107
};
enum { FOREGROUND = 38, BACKGROUND = 48, AS_RGB = 2 };

static bool is_harmless(unsigned code)
{
    return (code <= LAST_ATTRIBUTE && code != HIDDEN) ||
           (code >= FIRST_UNDOING && code <= LAST_BASIC) || (code >= BRIGHT && code <= LAST);
}

size_t color_size(Bytes text, size_t at)
{
    text = bytes_slice(text, at, MIN(text.size, at + LONGEST_COLOR));
    if (!bytes_start_with(text, "\033["))
        return 0;
    unsigned code = 0;
    bool names_a_form = false; /* as the 2 in 38;2;R;G;B, or the 5 in 38;5;N */
    unsigned components = 0;   /* that are still to come */
    for (at = strlen("\033["); at < text.size; at++) {
        const char byte = text.data[at];
        if (is_digit(byte) && code <= UINT8_MAX) {
            code = code * 10 + (unsigned)(byte - '0');
            continue;
        }
        if ((byte != ';' && byte != 'm') ||
            (!names_a_form && components == 0 && !is_harmless(code)))
            return 0;
        if (byte == 'm')
            return at + 1;
        if (names_a_form && code != AS_RGB && code != 5)
            return 0;
        const bool is_code = !names_a_form && components == 0;
        components = names_a_form ? (code == AS_RGB ? 3 : 1) : components - (components > 0);
        names_a_form = is_code && (code == FOREGROUND || code == BACKGROUND);
        code = 0;
    }
    return 0;
}

static size_t next_escape(Bytes text, size_t from)
{
    const char *found = memchr(text.data + from, ESCAPE, text.size - from);
    return found ? (size_t)(found - text.data) : text.size;
}

Bytes last_color(Bytes line)
{
    const char *found = bytes_find_last(line, ESCAPE);
    return found ? (Bytes){found, color_size(line, (size_t)(found - line.data))} : bytes_of("");
}

char *copy_without_colors(char *to, Bytes line)
{
    for (size_t at = 0; at < line.size;) {
        const size_t color = color_size(line, at);
        const size_t end = color > 0 ? at : next_escape(line, at + 1);
        to = bytes_put(to, bytes_slice(line, at, end));
        at = end + color;
    }
    return to;
}

/* From the first to the last character that is neither a colour, a mark nor white space. */
static Span inner_part(Bytes line)
{
    Span inner = {line.size, line.size};
    bool after_mark = false;
    for (size_t at = 0; at < line.size;) {
        const size_t color = color_size(line, at);
        const size_t end = color > 0 ? at : next_escape(line, at + 1);
        const Bytes text = bytes_trim(bytes_slice(line, at + (!after_mark && end > at), end));
        after_mark |= end > at;
        if (text.size > 0)
            inner = (Span){MIN(inner.begin, (size_t)(text.data - line.data)),
                           (size_t)(text.data - line.data) + text.size};
        at = end + color;
    }
    return inner;
}

/* git colours the mark, the indent, the text and the white space after it each by itself:
 *
 *     <green>+<reset><red>··<reset>→<green>text<reset><red>··<reset>
 *
 * So a colour of git's is never inside the text, nor on top of another, and it never resets twice.
 * Other programs also colour words, and always reset first. */
char *copy_without_diff_colors(char *to, Bytes line, Bytes reset)
{
    const bool is_gits = bytes_equal(reset, bytes_of("\033[m")) && !bytes_start_with(line, "@");
    const Span inner = is_gits ? inner_part(line) : (Span){line.size, line.size};
    bool may_open = true;
    for (size_t at = 0; at < line.size;) {
        const Bytes color = {line.data + at, color_size(line, at)};
        const size_t end = color.size > 0 ? at + color.size : next_escape(line, at + 1);
        const Bytes piece = bytes_slice(line, at, end);
        const bool is_inside = at > inner.begin && at < inner.end;
        const bool is_reset = bytes_equal(color, reset);
        const bool is_doubled = is_gits && is_reset &&
                                bytes_equal((Bytes){line.data + end, color_size(line, end)}, reset);
        const bool resets = is_reset && !is_inside && !is_doubled;
        if (!resets && !(color.size > 0 && !is_reset && may_open && !is_inside))
            to = bytes_put(to, piece);
        may_open = resets || (may_open && color.size == 0 && at > 0 && bytes_are_blank(piece));
        at = end;
    }
    return to;
}

void paint_foreign_line(Painter *painter, Bytes line)
{
    const Bytes content = line_content(line);
    bool is_colored = false;
    for (size_t at = 0; at < content.size;) {
        const Bytes color = {content.data + at, color_size(content, at)};
        const size_t end = color.size > 0 ? at + color.size : next_escape(content, at + 1);
        /* Our own colour for a stand-in would end theirs. */
        Painter plain = {.out = painter->out, .screen = true};
        if (color.size == 0)
            paint_text(&plain, ink_of(STYLE_NONE), bytes_slice(content, at, end));
        else if (painter->palette)
            output_bytes(painter->out, color);
        if (color.size > 0 && painter->palette)
            is_colored =
                color.data[color.size - 2] != '[' && !bytes_equal(color, bytes_of("\033[0m"));
        at = end;
    }
    if (is_colored)
        output_string(painter->out, "\033[m");
    output_bytes(painter->out, bytes_slice(line, content.size, line.size));
}
