/* Makes a Word file of Markdown, so that tracking has only one kind of file to deal with. */
#ifndef PINCER_TRACKED_FROM_MARKDOWN_H
#define PINCER_TRACKED_FROM_MARKDOWN_H

#include "os/content.h"

/* Returns any trouble, in which `name` is the text's. Free `file` either way. */
char *word_of_markdown(Bytes text, const char *name, Content *file);

#endif
