/* The new text with removed and added words marked in it, in git's three forms. */
#ifndef PINCER_RENDER_WORD_VIEW_H
#define PINCER_RENDER_WORD_VIEW_H

#include "render/layout.h"

/* `comparison` is by words. */
pincer_status render_words(Painter *painter, const Layout *layout, const Comparison *comparison);

#endif
