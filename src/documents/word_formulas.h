/* The formulas and symbols of a Word file, as text. */
#ifndef PINCER_DOCUMENTS_WORD_FORMULAS_H
#define PINCER_DOCUMENTS_WORD_FORMULAS_H

#include "documents/xml.h"
#include "os/content.h"

/* For an m:oMath: such as "$∑_{i}{x^{2}}$". Sets the flag if it tracks any changes. */
Content formula_in_word(const XmlNode *node, bool *has_tracked_changes);

typedef struct {
    char text[sizeof(int32_t) + 1];
} Symbol;

/* For a w:sym. */
Symbol symbol_in_word(const XmlNode *node);

#endif
