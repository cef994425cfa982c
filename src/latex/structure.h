/* The nests of LaTeX source, each with a LatexRole. Text that is in no atom is sure to be typeset
 * as words, so a mark can go around any of it. */
#ifndef PINCER_LATEX_STRUCTURE_H
#define PINCER_LATEX_STRUCTURE_H

#include "latex/names.h"
#include "redline/nests.h"

Nests latex_nests(Bytes text);

#endif
