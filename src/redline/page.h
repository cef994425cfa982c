/* Markdown as it reads, with its changes marked, for the HTML page. */
#ifndef PINCER_REDLINE_PAGE_H
#define PINCER_REDLINE_PAGE_H

#include "render/output.h"
#include "text/diff_options.h"

/* Beyond `context` blocks around each change, the others are folded away. Writes nothing and
 * returns false if the two read the same, or if either nests too deeply. */
bool write_as_it_reads(Output *out, const DiffOptions *options, const Bytes text[SIDES],
                       size_t context);

#endif
