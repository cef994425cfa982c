/* Markdown is read by md4c, which is loaded when it is first needed. */
#ifndef PINCER_REDLINE_MARKDOWN_H
#define PINCER_REDLINE_MARKDOWN_H

#include "documents/xml.h"
#include "os/content.h"
#include "redline/nests.h"

/* NULL, or what to install. Nothing below works without it. */
char *md4c_trouble(void);

/* As XHTML, in which any HTML of the text's own is mere text. NULL if it nests too deeply. */
const XmlNode *markdown_tree(XmlPool *pool, Bytes text);

typedef enum {
    MARKDOWN_INLINE,
    MARKDOWN_BLOCK, /* Its head starts where the block before it ends. */
    MARKDOWN_RIGID, /* the same, and its last line bears no mark, as a fence or a rule does not */
} MarkdownRole;

/* Of its source. */
Nests markdown_nests(Bytes text);

/* The text of a Word or OpenDocument file only looks like Markdown. This makes it read so too. */
Content markdown_of_document(Bytes text);

/* Text that is no Markdown, as one block of code. */
Content markdown_of_code(Bytes text);

#endif
