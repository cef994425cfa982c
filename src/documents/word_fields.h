/* What a field in a Word file adds to its result: a link's address, or the answer in a form. */
#ifndef PINCER_DOCUMENTS_WORD_FIELDS_H
#define PINCER_DOCUMENTS_WORD_FIELDS_H

#include "documents/xml.h"

/* Zero is outside any field. Of fields in fields, only the outermost is heeded. */
typedef struct {
    size_t depth;
    bool is_in_result;
    size_t size;
    char code[2048];
} Fields;

/* For a w:instrText. */
void add_field_code(Fields *fields, const XmlNode *node);

/* For a w:fldChar. Returns the text that stands there, for the caller to free. */
char *pass_field_edge(Fields *fields, const XmlNode *node);

#endif
