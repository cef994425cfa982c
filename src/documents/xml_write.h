/* Writes XML. */
#ifndef PINCER_DOCUMENTS_XML_WRITE_H
#define PINCER_DOCUMENTS_XML_WRITE_H

#include "documents/xml.h"
#include "render/output.h"

/* For text and for values, in XML or HTML. */
void xml_write_text(Output *out, Bytes text);

/* With a space before it. */
void xml_write_attribute(Output *out, const char *name, const char *value);

/* Its start tag but for the closing bracket, and for the attribute `left_out` if that is not NULL.
 */
void xml_write_start(Output *out, const XmlNode *node, const char *left_out);
void xml_write_end(Output *out, const XmlNode *node);

#endif
