#include "documents/xml_write.h"

void xml_write_text(Output *out, Bytes text)
{
    static const char *const entities[] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['\r'] = "&#13;"};
    for (size_t at = 0; at < text.size; at++) {
        const uint8_t byte = (uint8_t)text.data[at];
        if (byte < COUNT_OF(entities) && entities[byte])
            output_string(out, entities[byte]);
        else
            output_byte(out, text.data[at]);
    }
}

void xml_write_attribute(Output *out, const char *name, const char *value)
{
    output_byte(out, ' ');
    output_string(out, name);
    output_string(out, "=\"");
    /* A parser would make spaces of these. */
    for (size_t size; *value; value += size + (value[size] != '\0')) {
        size = strcspn(value, "\t\n");
        xml_write_text(out, (Bytes){value, size});
        output_string(out, value[size] == '\t' ? "&#9;" : value[size] == '\n' ? "&#10;" : "");
    }
    output_byte(out, '"');
}

void xml_write_start(Output *out, const XmlNode *node, const char *left_out)
{
    output_byte(out, '<');
    output_string(out, xml_spelling(node->name));
    for (const char *const *each = node->attributes; *each; each += 2)
        if (!left_out || strcmp(each[0], left_out) != 0)
            xml_write_attribute(out, xml_spelling(each[0]), each[1]);
}

void xml_write_end(Output *out, const XmlNode *node)
{
    output_string(out, "</");
    output_string(out, xml_spelling(node->name));
    output_byte(out, '>');
}
