/* The old and new lines in two columns, with line numbers. */
#ifndef PINCER_RENDER_SIDE_BY_SIDE_H
#define PINCER_RENDER_SIDE_BY_SIDE_H

#include "render/layout.h"

/* `comparison` is by lines. */
pincer_status render_side_by_side(Painter *painter, const Layout *layout,
                                  const Comparison *comparison);

#endif
