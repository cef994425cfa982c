#include "render/gutter.h"

enum { LEAST_DIGITS = 3 };

size_t number_width(const Layout *layout, const Comparison *comparison)
{
    size_t last = 0;
    for (Side side = OLD; side < SIDES && comparison->changes.count > 0; side++) {
        Extent lines = comparison->changes.items[comparison->changes.count - 1].side[side];
        const size_t below = layout->rows.spacing.context + (comparison->granularity == BY_WORDS);
        const size_t number = comparison->given.lines_above[side] + extent_stop(lines) +
                              lines_forward(comparison->text[side], &lines.end, below);
        last = MAX(last, number);
    }
    for (size_t i = 0; i < comparison->records.count; i++)
        for (Side side = OLD; side < SIDES; side++)
            last = MAX(last, extent_stop(comparison->records.places[i].in_file[side]));
    return MAX(digits_of(last), LEAST_DIGITS);
}

void paint_line_number(const Canvas *canvas, Ink ink, Side side, size_t number)
{
    Painter *painter = canvas->painter;
    const size_t width = canvas->layout->number_width;
    const size_t digits = number > 0 ? digits_of(number) : 0;
    paint_spaces(painter, ink, width - MIN(digits, width));
    if (number == 0)
        return;
    const Link *link = side == NEW ? &canvas->layout->link : &(Link){0};
    link_open(painter->out, link, number);
    paint_number(painter, number);
    link_close(painter->out, link);
}

Ink sign_ink(Style style, Side side)
{
    return (Ink){.base = style,
                 .accent = style == side_style(side) ? sign_style(side) : STYLE_NONE};
}

void paint_gutter(const Canvas *canvas, Ink sign, const Row *row)
{
    const Layout *layout = canvas->layout;
    const Ink ink = is_changed_style(sign.base) ? sign : ink_of(STYLE_NUMBER);
    for (Side side = OLD; side < SIDES && layout->number_width > 0; side++) {
        paint_line_number(canvas, ink, side, line_number(row, side));
        paint_spaces(canvas->painter, ink, 1);
    }
}
