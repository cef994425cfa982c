#include "render/gutter.h"

enum { LEAST_DIGITS = 3 };

size_t number_width(const Layout *layout, const Comparison *comparison)
{
    size_t last = 0;
    for (Side side = OLD; side < SIDES && comparison->changes.count > 0; side++) {
        Extent lines = comparison->changes.items[comparison->changes.count - 1].side[side];
        const size_t below = layout->spacing.context + (comparison->granularity == BY_WORDS);
        const size_t number = layout->lines_above[side] + extent_stop(lines) +
                              lines_forward(comparison->text[side], &lines.end, below);
        last = MAX(last, number);
    }
    return MAX(digits_of(last), LEAST_DIGITS);
}

void paint_line_number(Painter *painter, const Layout *layout, Ink ink, Side side, size_t number,
                       size_t width)
{
    const size_t digits = number > 0 ? digits_of(number) : 0;
    paint_spaces(painter, ink, width - MIN(digits, width));
    if (number == 0)
        return;
    const Link *link = side == NEW ? &layout->link : &(Link){0};
    link_open(painter->out, link, number);
    paint_number(painter, number);
    link_close(painter->out, link);
}

Ink sign_ink(Style style, Side side)
{
    return (Ink){.base = style,
                 .accent = style == side_style(side) ? sign_style(side) : STYLE_NONE};
}

void paint_gutter(Painter *painter, const Layout *layout, Ink sign, const size_t number[SIDES])
{
    const Ink ink = is_changed_style(sign.base) ? sign : ink_of(STYLE_NUMBER);
    for (Side side = OLD; side < SIDES && layout->number_width > 0; side++) {
        paint_line_number(painter, layout, ink, side, number[side], layout->number_width);
        paint_spaces(painter, ink, 1);
    }
}
