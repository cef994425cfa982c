/* Which paragraphs of a Word file are headings, and which are items of a list. */
#ifndef PINCER_DOCUMENTS_WORD_STYLES_H
#define PINCER_DOCUMENTS_WORD_STYLES_H

#include "documents/composer.h"
#include "documents/xml_index.h"

/* `properties` is the paragraph's w:pPr, or NULL. */
ParagraphRole role_in_word(const XmlIndex *index, const XmlNode *properties);

#endif
