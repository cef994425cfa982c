/* The start of a page, with the themes as its style sheet. */
#ifndef PINCER_RENDER_HTML_STYLE_H
#define PINCER_RENDER_HTML_STYLE_H

#include "render/output.h"
#include "render/palette.h"

void render_html_start(Output *out);

/* The class that gives a style its colours; NULL if it has none. */
const char *html_class_of(Style style);

#endif
