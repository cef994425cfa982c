/* The new version of a LaTeX file, with its changes marked. */
#ifndef PINCER_LATEX_LATEX_H
#define PINCER_LATEX_LATEX_H

#include "render/output.h"
#include "text/diff_options.h"

/* Returns how many changes cannot show on the page, such as those of comments and the preamble. */
size_t write_latex(Output *out, const DiffOptions *options, const Bytes text[SIDES]);

#endif
