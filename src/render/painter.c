#include "render/painter.h"

#include "render/visible.h"

static bool has_color(const Palette *palette, Ink ink)
{
    return palette->colors[ink.base].code[0] || palette->colors[ink.overlay].code[0];
}

void paint_ink(Painter *painter, Ink ink)
{
    const Palette *palette = painter->palette;
    if (!palette || (ink.base == painter->ink.base && ink.overlay == painter->ink.overlay))
        return;
    if (has_color(palette, painter->ink))
        output_string(painter->out, "\033[m");
    output_string(painter->out, palette->colors[ink.base].code);
    output_string(painter->out, palette->colors[ink.overlay].code);
    painter->ink = ink;
}

void paint_text(Painter *painter, Ink ink, Bytes text)
{
    while (text.size > 0) {
        size_t size = painter->screen ? visible_prefix(text, space_rule_of(ink)) : text.size;
        if (size > 0) {
            paint_ink(painter, ink);
            output_bytes(painter->out, bytes_slice(text, 0, size));
        } else {
            Character hidden = character_at(text, 0);
            paint_ink(painter, stand_in_ink(ink));
            output_string(painter->out, stand_in_for(hidden.code).text);
            size = hidden.size;
        }
        text = bytes_slice(text, size, text.size);
    }
}

void paint_string(Painter *painter, Style style, const char *string)
{
    paint_ink(painter, ink_of(style));
    output_string(painter->out, string);
}

void paint_newline(Painter *painter)
{
    paint_ink(painter, ink_of(STYLE_NONE));
    output_byte(painter->out, '\n');
}

void paint_lines(Painter *painter, Style style, Bytes text)
{
    for (size_t at = 0; at < text.size;) {
        Bytes line = line_at(text, at);
        paint_text(painter, ink_of(style), line_content(line));
        if (bytes_end_with(line, "\n"))
            paint_newline(painter);
        at += line.size;
    }
}
