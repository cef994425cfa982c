/* What stands left of a line: its numbers and its sign. */
#ifndef PINCER_RENDER_GUTTER_H
#define PINCER_RENDER_GUTTER_H

#include "render/view.h"

/* How many columns the numbers of these hunks need. */
size_t number_width(const Layout *layout, const Comparison *comparison);

/* Right-aligned in the layout's `number_width`; zero leaves that blank. A number on the new side is
 * a link. */
void paint_line_number(const Canvas *canvas, Ink ink, Side side, size_t number);

/* The ink for the sign and number of a line in `style`. */
Ink sign_ink(Style style, Side side);

/* The old and the new number, if the layout has a `number_width`. */
void paint_gutter(const Canvas *canvas, Ink sign, const Row *row);

#endif
