#include "render/painter.h"

#include "render/visible.h"

enum { LONGEST_WHOLE_LINE = 4000, KEPT_CONTEXT = 60 }; /* bytes */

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
        size_t size = painter->screen ? visible_prefix(text) : text.size;
        if (size > 0) {
            paint_ink(painter, ink);
            output_bytes(painter->out, bytes_slice(text, 0, size));
        } else {
            Character hidden = character_at(text, 0);
            /* Set off from a file that really says "^M", unless it is emphasised already. */
            paint_ink(painter, ink.overlay == STYLE_NONE ? (Ink){ink.base, STYLE_NOTE} : ink);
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

bool is_overlong(const Painter *painter, Bytes line)
{
    return painter->screen && line.size > LONGEST_WHOLE_LINE;
}

void paint_abridged(Painter *painter, Ink ink, Bytes text, Neighbours neighbours)
{
    if (text.size <= (size_t)4 * KEPT_CONTEXT) {
        paint_text(painter, ink, text);
        return;
    }
    bool keeps_head = neighbours.after_change || !neighbours.before_change;
    size_t head = keeps_head ? character_start(text, KEPT_CONTEXT) : 0;
    size_t tail =
        neighbours.before_change ? character_start(text, text.size - KEPT_CONTEXT) : text.size;
    paint_text(painter, ink, bytes_slice(text, 0, head));
    paint_string(painter, STYLE_NOTE, "[… ");
    output_number(painter->out, tail - head);
    output_string(painter->out, " unchanged bytes …]");
    paint_text(painter, ink, bytes_slice(text, tail, text.size));
}
