/* Cuts a line into the pieces by which a sketch knows it. */
#ifndef PINCER_TEXT_LINE_PIECES_H
#define PINCER_TEXT_LINE_PIECES_H

#include "text/sketch.h"

/* Gives its marks, and its words cut at their underscores and capitals. The context is NULL, or
 * the Leaders to leave out. */
LineCutter cut_into_words;

#endif
