/* CriticMarkup. Each mark holds one block, or whole spans within one, so any of them can be
 * accepted or rejected by itself. */
#ifndef PINCER_REDLINE_CRITIC_H
#define PINCER_REDLINE_CRITIC_H

#include "render/output.h"
#include "text/diff_options.h"

/* Returns how many line breaks have only moved. Those are the new text's, and are not marked. */
size_t write_critic(Output *out, const DiffOptions *options, const Bytes text[SIDES],
                    bool is_markdown);

#endif
