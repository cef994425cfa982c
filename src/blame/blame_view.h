/* A blame for people, and for programs. `lines` are the bytes of the text that were asked about. */
#ifndef PINCER_BLAME_BLAME_VIEW_H
#define PINCER_BLAME_BLAME_VIEW_H

#include "blame/blame.h"
#include "render/painter.h"

void paint_blame(Painter *painter, const Blame *blame, const Marks *lines, size_t width);
void write_blame_as_json(Output *out, const Blame *blame, const char *path);

#endif
