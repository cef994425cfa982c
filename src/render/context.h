/* The context format, in which ! marks replaced lines. */
#ifndef PINCER_RENDER_CONTEXT_H
#define PINCER_RENDER_CONTEXT_H

#include "render/layout.h"

/* `comparison` is by lines. */
pincer_status render_context(Painter *painter, const Layout *layout, const Comparison *comparison);

#endif
