#include "latex/scanner.h"

#include "latex/names.h"
#include "text/utf8.h"

Bytes command_name(Bytes text, size_t at)
{
    if (!has_byte_at(text, at, '\\') || ++at == text.size)
        return bytes_of("");
    size_t end = at;
    while (end < text.size &&
           (is_ascii_letter(text.data[end]) || (end > at && text.data[end] == '@')))
        end++;
    return bytes_slice(text, at, end > at ? end : at + character_at(text, at).size);
}

Bytes environment_name(Bytes text, size_t at)
{
    const Bytes command = command_name(text, at);
    if (!bytes_equal(command, bytes_of("begin")) && !bytes_equal(command, bytes_of("end")))
        return bytes_of("");
    const size_t brace = skip_space(text, offset_after(text, command));
    size_t end = brace + 1;
    while (end < text.size && (is_letter_like(text.data[end]) || set_has("*-@", text.data[end])))
        end++;
    return has_byte_at(text, brace, '{') && has_byte_at(text, end, '}')
               ? bytes_slice(text, brace + 1, end)
               : bytes_of("");
}

/* As in \verb|text|. Any byte may be the delimiter, and the text ends on the same line. */
static size_t delimited_end(Bytes text, size_t at)
{
    enum { LONGEST = 1000 };
    const char closer = (char)(has_byte_at(text, at, '{') ? '}'
                               : at < text.size           ? text.data[at]
                                                          : '\n');
    for (size_t end = at + 1; end < MIN(text.size, at + LONGEST) && text.data[end] != '\n'; end++)
        if (text.data[end] == closer)
            return end + 1;
    return at;
}

static size_t verbatim_end(Bytes text, Bytes name)
{
    for (size_t at = offset_after(text, name); at < text.size; at++)
        if (text.data[at] == '\\' && has_byte_at(text, at + 1, 'e') &&
            bytes_equal(environment_name(text, at), name))
            return offset_after(text, environment_name(text, at)) + 1;
    return text.size;
}

size_t tex_token_end(Bytes text, size_t at)
{
    if (text.data[at] == '%')
        return line_end(text, at);
    const Bytes name = command_name(text, at);
    if (name.size == 0)
        return at + 1;
    size_t end = offset_after(text, name);
    if (name.data[0] == 'b' &&
        latex_environment(without_star(environment_name(text, at))) == LATEX_VERBATIM)
        return verbatim_end(text, environment_name(text, at));
    if (!set_has("vlmuph", name.data[0]) ||
        !is_among(" verb lstinline mintinline url path href ", name))
        return end;
    end += has_byte_at(text, end, '*');
    if (name.data[0] == 'm')
        end = delimited_end(text, end);
    else if (name.data[0] == 'l' && has_byte_at(text, end, '['))
        while (end < text.size && !set_has("]\n", text.data[end++]))
            continue;
    return name.data[0] == 'v' || name.data[0] == 'l' || name.data[0] == 'm' ||
                   has_byte_at(text, end, '{')
               ? delimited_end(text, end)
               : end;
}

size_t skip_filler(Bytes text, size_t at)
{
    for (bool is_new_line = false; at < text.size;) {
        const char byte = text.data[at];
        if ((byte == '\n' && is_new_line) || (byte != '%' && !is_space(byte)))
            break;
        is_new_line |= byte == '\n' || byte == '%';
        at = byte == '%' ? line_end(text, at) : at + 1;
    }
    return at;
}

size_t find_outside_groups(Scanner scanner, size_t at, const char *sought)
{
    const Bytes text = scanner.text;
    size_t groups = 0;
    size_t environments = 0;
    for (size_t end; at < text.size && *scanner.budget != 0; at = end, --*scanner.budget) {
        const char byte = text.data[at];
        end = byte == '\\' || byte == '%' ? tex_token_end(text, at) : at + 1;
        /* A definition may start an environment that it does not end. */
        if (byte == sought[0] && groups == 0 && (environments == 0 || byte == '}') &&
            bytes_start_with(bytes_slice(text, at, text.size), sought) &&
            end - at <= strlen(sought))
            return at;
        if (byte == '}' && groups == 0)
            break;
        groups += (size_t)((byte == '{') - (byte == '}'));
        if (byte == '\\' && groups == 0 &&
            bytes_equal(bytes_slice(text, at, end), bytes_of("\\begin")))
            environments++;
        else if (byte == '\\' && groups == 0 &&
                 bytes_equal(bytes_slice(text, at, end), bytes_of("\\end")))
            environments -= environments > 0;
    }
    return NOT_FOUND;
}

size_t argument_end(Scanner scanner, size_t at)
{
    enum { LONGEST_OPTION = 2000 };
    const bool is_option = has_byte_at(scanner.text, at, '[');
    if (is_option)
        scanner.text.size = MIN(scanner.text.size, at + LONGEST_OPTION);
    const size_t closer = is_option || has_byte_at(scanner.text, at, '{')
                              ? find_outside_groups(scanner, at + 1, is_option ? "]" : "}")
                              : NOT_FOUND;
    return closer == NOT_FOUND ? NOT_FOUND : closer + 1;
}

size_t skip_arguments(Scanner scanner, size_t at, size_t most)
{
    at += has_byte_at(scanner.text, at, '*');
    for (;;) {
        const size_t start = skip_filler(scanner.text, at);
        const bool has_braces = has_byte_at(scanner.text, start, '{');
        const size_t end = has_braces && most == 0 ? NOT_FOUND : argument_end(scanner, start);
        if (end == NOT_FOUND)
            return at;
        most -= has_braces;
        at = end;
    }
}
