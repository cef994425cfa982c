#include "render/painter.h"

#include "base/byte_kinds.h"

static const char *code_of(const Palette *palette, Style style)
{
    return palette->colors[style].code;
}

static bool has_color(const Palette *palette, Ink ink)
{
    return code_of(palette, ink.base)[0] || ink.accent != STYLE_NONE ||
           code_of(palette, ink.overlay)[0];
}

/* Most are too short for a library call to pay. There is room for a whole Color. */
static ALWAYS_INLINE char *put_code(char *to, const char *code)
{
    enum { STEP = 2 * LANES };
    _Static_assert(sizeof(Color) % STEP == 0, "a code is read in whole steps");
    for (;; to += STEP, code += STEP) {
        memcpy(to, code, STEP);
        const uint64_t ends =
            lanes_equal(lanes_at(code), '\0') | lanes_equal(lanes_at(code + LANES), '\0') << LANES;
        if (ends)
            return to + __builtin_ctzll(ends);
    }
}

void paint_ink(Painter *painter, Ink ink)
{
    const Palette *palette = painter->palette;
    if (!palette)
        return;
    if (!code_of(palette, ink.accent)[0] ||
        !(palette->tints_context || is_changed_style(ink.base) || ink.accent == STYLE_MASKED))
        ink.accent = STYLE_NONE;
    const Ink old = painter->ink;
    if (ink.base == old.base && ink.accent == old.accent && ink.overlay == old.overlay)
        return;
    /* One tint paints over another, which saves most of the bytes of a coloured line. */
    const bool only_tints = ink.base == old.base && ink.accent >= STYLE_TINT &&
                            (old.accent == STYLE_NONE || old.accent >= STYLE_TINT) &&
                            old.overlay == STYLE_NONE;
    Output *out = painter->out;
    char spare[sizeof "\033[m" + 3 * sizeof(Color)];
    char *const start = out->capacity - out->used >= sizeof spare ? out->buffer + out->used : spare;
    char *end = start;
    if (!only_tints)
        end = put_code(has_color(palette, old) ? bytes_put(end, bytes_of("\033[m")) : end,
                       code_of(palette, ink.base));
    end = put_code(put_code(end, code_of(palette, ink.accent)), code_of(palette, ink.overlay));
    if (start == spare)
        output_bytes(out, (Bytes){spare, (size_t)(end - spare)});
    else
        out->used += (size_t)(end - start);
    painter->ink = ink;
}

static bool counts_columns(const Painter *painter)
{
    return painter->tab_width > 0 || is_themed(painter);
}

void paint_bytes(Painter *painter, Ink ink, Bytes text)
{
    paint_ink(painter, ink);
    output_bytes(painter->out, text);
    if (counts_columns(painter))
        painter->column += display_width(text);
}

void paint_string(Painter *painter, Style style, const char *string)
{
    paint_bytes(painter, ink_of(style), bytes_of(string));
}

void paint_more(Painter *painter, const char *string)
{
    paint_bytes(painter, painter->ink, bytes_of(string));
}

void paint_number(Painter *painter, size_t number)
{
    output_number(painter->out, number);
    painter->column += counts_columns(painter) ? digits_of(number) : 0;
}

void paint_spaces(Painter *painter, Ink ink, size_t count)
{
    paint_ink(painter, ink);
    output_repeat(painter->out, ' ', count);
    painter->column += count;
}

void paint_row_end(Painter *painter, Style fill, size_t width)
{
    paint_spaces(painter, ink_of(fill), room_up_to(painter, width));
    paint_ink(painter, ink_of(STYLE_NONE));
    output_byte(painter->out, '\n');
    painter->column = 0;
}

static void paint_tab(Painter *painter, Ink ink)
{
    enum { TERMINALS_TAB = 8 };
    const size_t width = painter->tab_width;
    if (width > 0) {
        paint_spaces(painter, ink, width - (painter->column - painter->tab_origin) % width);
    } else {
        paint_ink(painter, ink);
        output_byte(painter->out, '\t');
        painter->column += TERMINALS_TAB - painter->column % TERMINALS_TAB;
    }
}

static void paint_with_tabs(Painter *painter, Ink ink, Bytes text)
{
    for (const char *tab; counts_columns(painter) && (tab = memchr(text.data, '\t', text.size));) {
        const size_t size = (size_t)(tab - text.data);
        paint_bytes(painter, ink, bytes_slice(text, 0, size));
        paint_tab(painter, ink);
        text = bytes_slice(text, size + 1, text.size);
    }
    paint_bytes(painter, ink, text);
}

void paint_text(Painter *painter, Ink ink, Bytes text)
{
    if (painter->write_text) {
        painter->write_text(painter->out, text, space_rule_of(ink));
        return;
    }
    while (text.size > 0) {
        size_t size = painter->screen ? visible_prefix(text, space_rule_of(ink)) : text.size;
        if (size > 0) {
            paint_with_tabs(painter, ink, bytes_slice(text, 0, size));
        } else {
            Character hidden = character_at(text, 0);
            paint_bytes(painter, stand_in_ink(ink), bytes_of(stand_in_for(hidden.code).text));
            size = hidden.size;
        }
        text = bytes_slice(text, size, text.size);
    }
}

void paint_text_within(Painter *painter, Ink ink, Bytes text, size_t readable)
{
    enum { STEP = 2 * LANES };
    Output *out = painter->out;
    size_t at = 0;
    while (at < text.size && at + STEP <= readable && !painter->write_text &&
           counts_columns(painter)) {
        const char *next = text.data + at;
        const uint64_t printable = lanes_between(lanes_at(next), ' ', '~') |
                                   lanes_between(lanes_at(next + LANES), ' ', '~') << LANES;
        const size_t run = (size_t)__builtin_ctzll(~printable);
        const bool meets_tab = run < MIN(text.size - at, STEP) && next[run] == '\t';
        if (run < MIN(text.size - at, STEP) && !meets_tab)
            break;
        /* The last of a step may have an accent. */
        const size_t size = run >= text.size - at ? text.size - at : MIN(run, STEP - 1);
        paint_ink(painter, ink);
        if (out->capacity - out->used < STEP)
            break;
        memcpy(out->buffer + out->used, next, STEP);
        out->used += size;
        painter->column += size;
        at += size + meets_tab;
        if (meets_tab)
            paint_tab(painter, ink);
    }
    if (at < text.size)
        paint_text(painter, ink, bytes_slice(text, at, text.size));
}

void paint_fill(Painter *painter, Style style)
{
    if (!is_themed(painter) || !(is_changed_style(style) || style == STYLE_FRAGMENT))
        return;
    /* At the very edge the cursor stays on the last character, and erasing would take that too. */
    const size_t used = painter->column % painter->width;
    if (used == 0)
        return;
    if (painter->fills_with_spaces) {
        paint_spaces(painter, ink_of(style), painter->width - used);
    } else {
        paint_ink(painter, ink_of(style));
        output_string(painter->out, "\033[K");
    }
}

void paint_newline(Painter *painter)
{
    if (painter->ink.base == STYLE_FRAGMENT || painter->ink.base == STYLE_FUNCTION)
        paint_fill(painter, STYLE_FRAGMENT);
    paint_ink(painter, ink_of(STYLE_NONE));
    output_byte(painter->out, '\n');
    painter->column = painter->tab_origin = 0;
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
