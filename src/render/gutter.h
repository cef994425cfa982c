/* What stands left of a line: its numbers and its sign. */
#ifndef PINCER_RENDER_GUTTER_H
#define PINCER_RENDER_GUTTER_H

#include "render/layout.h"

/* How many columns the numbers of these hunks need. */
size_t number_width(const Layout *layout, const Comparison *comparison);

/* Right-aligned in `width` columns; zero leaves them blank. A number on the new side is a link. */
void paint_line_number(Painter *painter, const Layout *layout, Ink ink, Side side, size_t number,
                       size_t width);

/* The ink for the sign and number of a line in `style`. */
Ink sign_ink(Style style, Side side);

/* The old and the new number, if the layout has a `number_width`. */
void paint_gutter(Painter *painter, const Layout *layout, Ink sign, const size_t number[SIDES]);

#endif
