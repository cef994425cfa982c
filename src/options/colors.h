/* The user's git colours. */
#ifndef PINCER_OPTIONS_COLORS_H
#define PINCER_OPTIONS_COLORS_H

#include "git/config.h"
#include "render/painter.h"

/* Reads a colour as git-config(1) defines them, such as "bold red #ffe0e0". False if it is bad. */
bool color_parse(const char *text, Color *color);

/* The default colours, changed by color.diff.*. Dies on a bad one. */
void palette_load(Palette *palette, const Config *config);

/* Only the changes, for a palette that a theme has painted over. */
void palette_add_own_colors(Palette *palette, const Config *config);

/* Whether the user has set a colour for changed text, which a theme would paint otherwise. */
bool has_clashing_colors(const Config *config);

#endif
