/* Decides which old line of a change became which new line. */
#ifndef PINCER_WORDS_LINE_PAIRS_H
#define PINCER_WORDS_LINE_PAIRS_H

#include "text/sketch.h"

/* Sets `partners[x]` for each old line from `from` on: its new line, or NO_PARTNER. No two pairs
 * cross, and together they are as alike as can be. */
pincer_status pair_lines(const Sketch *sketch, Point from, Index *partners);

#endif
