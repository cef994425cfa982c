/* Finds elements by a name that they give themselves, such as styles and footnotes. */
#ifndef PINCER_DOCUMENTS_XML_INDEX_H
#define PINCER_DOCUMENTS_XML_INDEX_H

#include "base/tally.h"
#include "documents/xml.h"

/* Zero is empty. */
typedef struct {
    Tally places;
    const XmlNode **nodes;
    size_t count, capacity;
} XmlIndex;

/* Adds the children of `parent` that have that attribute, each by its element's name and that. */
void xml_index_add(XmlIndex *index, const XmlNode *parent, const char *attribute);
void xml_index_add_one(XmlIndex *index, const XmlNode *node, const char *attribute);

/* NULL if there is none. */
const XmlNode *xml_index_find(const XmlIndex *index, const char *element, const char *value);

/* The same, but it finds each only once. */
const XmlNode *xml_index_take(XmlIndex *index, const char *element, const char *value);

void xml_index_free(XmlIndex *index);

#endif
