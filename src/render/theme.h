/* The colours for dark and light backgrounds, on a terminal and on a page. */
#ifndef PINCER_RENDER_THEME_H
#define PINCER_RENDER_THEME_H

#include "render/palette.h"

typedef enum { SHADE_DARK, SHADE_LIGHT, SHADE_UNKNOWN } Shade;

typedef enum { COLORS_16, COLORS_256, COLORS_RGB } ColorDepth;

/* One colour, exactly and among a terminal's 256. Zero leaves the colour as it is. */
typedef struct {
    uint32_t rgb;
    uint8_t index;
} Hue;

typedef struct {
    Hue text, background;
} Hues;

/* `shade` is known. */
Hues theme_hues(Shade shade, Style style);

/* Paints over git's colours in `palette`. On an unknown background, only text that brings its own
 * gets the theme's colours. */
void theme_apply(Palette *palette, Shade shade, ColorDepth depth);

#endif
