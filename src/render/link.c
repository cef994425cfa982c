#include "render/link.h"

/* A file's name must not end the escape sequence, or mean something in a URL. */
static void write_encoded(Output *out, const char *text)
{
    static const char digits[] = "0123456789ABCDEF";
    for (; *text; text++) {
        const uint8_t byte = (uint8_t)*text;
        if (is_ascii_letter(*text) || is_digit(*text) || set_has("/-._~", *text))
            output_byte(out, *text);
        else
            output_bytes(out,
                         (Bytes){(const char[]){'%', digits[byte >> 4], digits[byte & 0xf]}, 3});
    }
}

void link_open(Output *out, const Link *link, size_t line)
{
    if (!link->path)
        return;
    output_string(out, "\033]8;;");
    for (Bytes rest = bytes_of(link->format); rest.size > 0;) {
        size_t size = strlen("{path}");
        if (bytes_start_with(rest, "{path}"))
            write_encoded(out, link->path);
        else if (bytes_start_with(rest, "{host}"))
            write_encoded(out, link->host);
        else if (bytes_start_with(rest, "{line}"))
            output_number(out, MAX(line, 1));
        else
            output_bytes(out, bytes_slice(rest, 0, size = 1));
        rest = bytes_slice(rest, size, rest.size);
    }
    output_string(out, "\033\\");
}

void link_close(Output *out, const Link *link)
{
    if (link->path)
        output_string(out, "\033]8;;\033\\");
}
