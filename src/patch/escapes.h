/* Tells the colours that git and its like put on a line from the text's own escape sequences. */
#ifndef PINCER_PATCH_ESCAPES_H
#define PINCER_PATCH_ESCAPES_H

#include "render/painter.h"

/* The size of the sequence at `at` if it sets nothing but colours and attributes that git can ask
 * for; otherwise zero. */
size_t color_size(Bytes text, size_t at);

/* The last such sequence in `line`, which is how its writer spells "no colour"; or nothing. */
Bytes last_color(Bytes line);

/* Each copies `line` to `to`, which has room for it, and returns the end of the copy. The first
 * leaves out every colour. The second, for a line of a hunk, leaves out only those that stand where
 * git puts them, so that a file's own escape sequences remain. */
char *copy_without_colors(char *to, Bytes line);
char *copy_without_diff_colors(char *to, Bytes line, Bytes reset);

/* Writes text that is not ours to draw. It keeps its colours, if the painter has any, and all else
 * that a terminal would act on gets a stand-in. */
void paint_foreign_line(Painter *painter, Bytes line);

#endif
