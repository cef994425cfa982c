/* The format that diff prints unasked: "3c3", and lines after < and >. */
#ifndef PINCER_RENDER_NORMAL_H
#define PINCER_RENDER_NORMAL_H

#include "render/layout.h"

pincer_status render_normal(Painter *painter, const Layout *layout, const Comparison *comparison);

#endif
