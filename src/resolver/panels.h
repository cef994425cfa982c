/* The parts of the pane, each drawn whole: the code with a proposal in place, each side, and the
 * list of proposals. */
#ifndef PINCER_RESOLVER_PANELS_H
#define PINCER_RESOLVER_PANELS_H

#include "resolver/resolver.h"

typedef struct {
    char *title;  /* optional */
    Content rows; /* a line for each, with its colours and exactly as wide as was asked */
    size_t count;
} Panel;

/* With `context` lines above and below. */
Panel draw_result(const Resolver *resolver, size_t width, size_t context);
Panel draw_side(const Resolver *resolver, size_t width, Role party);
Panel draw_answers(const Resolver *resolver, size_t width);
Panel draw_keys(const Resolver *resolver, size_t width);
void panel_free(Panel *panel);

Painter resolver_painter(const Resolver *resolver, Output *out);

/* From 1 on. */
size_t line_of_question(const Resolver *resolver);

#endif
