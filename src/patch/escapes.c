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

bool is_reset(Bytes color)
{
    return color.size > 0 && strspn(color.data + strlen("\033["), "0;") + 3 == color.size;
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

Content content_without_colors(Bytes line)
{
    Content bare = content_copy(line);
    bare.bytes.size = (size_t)(copy_without_colors(bare.memory, line) - bare.memory);
    return bare;
}

Coloring coloring_of(Bytes line, bool has_git_header)
{
    static const char hgs_start[] = "\033[0;";
    const Bytes reset = last_color(line);
    Coloring coloring = {0};
    if (reset.size == 0 || reset.size >= sizeof coloring.reset)
        return coloring;
    (void)bytes_put(coloring.reset, reset);
    const bool resets_first = bytes_find(line, bytes_of(hgs_start));
    coloring.manner = bytes_equal(reset, bytes_of("\033[m")) ? COLORED_AS_GIT
                      : !is_reset(reset) || (has_git_header && !resets_first)
                          ? COLORED_FREELY
                          : COLORED_IN_STRETCHES;
    return coloring;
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
char *copy_without_diff_colors(char *to, Bytes line, const Coloring *coloring)
{
    if (coloring->manner == COLORED_NOT)
        return bytes_put(to, line);
    if (coloring->manner == COLORED_FREELY)
        return copy_without_colors(to, line);
    const Bytes reset = bytes_of(coloring->reset);
    const bool is_gits = coloring->manner == COLORED_AS_GIT;
    const Span inner = is_gits ? inner_part(line) : (Span){line.size, line.size};
    bool may_open = true;
    for (size_t at = 0; at < line.size;) {
        const Bytes color = {line.data + at, color_size(line, at)};
        const size_t end = color.size > 0 ? at + color.size : next_escape(line, at + 1);
        const Bytes piece = bytes_slice(line, at, end);
        const bool is_inside = at > inner.begin && at < inner.end;
        const bool is_theirs = bytes_equal(color, reset);
        const bool is_doubled = is_gits && is_theirs &&
                                bytes_equal((Bytes){line.data + end, color_size(line, end)}, reset);
        const bool resets = is_theirs && !is_inside && !is_doubled;
        if (!resets && !(color.size > 0 && !is_theirs && may_open && !is_inside))
            to = bytes_put(to, piece);
        may_open = resets || (may_open && color.size == 0 && at > 0 && bytes_are_blank(piece));
        at = end;
    }
    return to;
}

static const char link_start[] = "\033]8;";
static const char no_link[] = "\033]8;;\033\\";

/* The size of the sequence at `at` if it starts or ends a hyperlink; otherwise zero. */
static size_t link_size(Bytes text, size_t at)
{
    text = bytes_slice(text, at, text.size);
    if (!bytes_start_with(text, link_start))
        return 0;
    for (at = strlen(link_start); at < text.size;) {
        const Bytes rest = bytes_slice(text, at, text.size);
        if (bytes_start_with(rest, "\a") || bytes_start_with(rest, "\033\\"))
            return at + (rest.data[0] == '\a' ? 1 : 2);
        const size_t visible = visible_size(text, at, KEEP_ODD_SPACES);
        if (visible == 0)
            break;
        at += visible;
    }
    return 0;
}

/* The sequence that ends a link has none. */
static bool has_address(Bytes link)
{
    return !bytes_end_with(link, ";\a") && !bytes_end_with(link, ";\033\\");
}

void paint_foreign_line(Painter *painter, Bytes line, LinkRule links)
{
    const Bytes content = line_content(line);
    bool is_colored = false;
    bool is_linked = false;
    for (size_t at = 0; at < content.size;) {
        const size_t color = color_size(content, at);
        const size_t link = links == LINKS_OBEYED ? link_size(content, at) : 0;
        const Bytes piece = bytes_slice(
            content, at, color + link > 0 ? at + color + link : next_escape(content, at + 1));
        /* Our own colour for a stand-in would end theirs. */
        Painter plain = {.out = painter->out, .screen = true};
        if (color + link == 0) {
            paint_text(&plain, ink_of(STYLE_NONE), piece);
        } else if (painter->palette) {
            output_bytes(painter->out, piece);
            is_colored = color > 0 ? !is_reset(piece) : is_colored;
            is_linked = link > 0 ? has_address(piece) : is_linked;
        }
        at += piece.size;
    }
    output_string(painter->out, is_colored ? "\033[m" : "");
    output_string(painter->out, is_linked ? no_link : "");
    output_bytes(painter->out, bytes_slice(line, content.size, line.size));
}
