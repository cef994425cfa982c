/* The parts that every Word file made from text has. */
#ifndef PINCER_TRACKED_TEMPLATE_H
#define PINCER_TRACKED_TEMPLATE_H

#include "render/output.h"

#define WORD_NAMESPACES                                                                            \
    " xmlns:w=\"http://schemas.openxmlformats.org/wordprocessingml/2006/main\""                    \
    " xmlns:r=\"" LINK_TYPES "\""
#define LINK_TYPES "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
#define LINKS_START                                                                                \
    "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"

enum {
    LIST_LEVELS = 9,
    INDENT = 540,
    TEXT_WIDTH = 9000
};                             /* Lengths are in twentieths of a point. */
enum { BULLETS = 1, NUMBERS }; /* the kinds of list */

extern const char template_types[], template_links[], template_settings[];

/* Each lacks its end tag. */
extern const char template_main_links[], template_footnotes[];

/* It has Heading1 to Heading6, Quote, CodeBlock, ListParagraph, FootnoteText, FootnoteReference,
 * Code, Hyperlink and TableGrid. */
void write_template_styles(Output *out);

/* It has the list BULLETS, and lacks its end tag. */
void write_template_numbering(Output *out);

#endif
