/* Unified hunks. */
#ifndef PINCER_RENDER_UNIFIED_H
#define PINCER_RENDER_UNIFIED_H

#include "render/layout.h"

/* `comparison` is by lines, and may have put off its emphasis. `painter` is at a line's start. */
pincer_status render_unified(Painter *painter, const Layout *layout, const Comparison *comparison);

#endif
