#include "documents/word_fields.h"

#include "documents/composer.h"
#include "os/die.h"

void add_field_code(Fields *fields, const XmlNode *node)
{
    for (const XmlNode *child = node->children;
         child && fields->depth == 1 && !fields->is_in_result; child = child->next) {
        const Bytes fitting = {child->text.data,
                               MIN(child->text.size, sizeof fields->code - fields->size)};
        bytes_put(fields->code + fields->size, fitting);
        fields->size += fitting.size;
    }
}

/* Empty unless the code is such as HYPERLINK "address". */
static Bytes address_in(const Fields *fields)
{
    Bytes code = bytes_trim((Bytes){fields->code, fields->size});
    if (!bytes_take_prefix(&code, "HYPERLINK"))
        return bytes_of("");
    code = bytes_trim(code);
    const char *end = bytes_take_prefix(&code, "\"") ? memchr(code.data, '"', code.size) : NULL;
    return (Bytes){code.data, end ? (size_t)(end - code.data) : 0};
}

static const char *answer_in(const XmlNode *form)
{
    const XmlNode *box = xml_child(form, "w:checkBox");
    const XmlNode *state = xml_child(box, xml_child(box, "w:checked") ? "w:checked" : "w:default");
    if (box)
        return state && !is_one_of(xml_attribute(state, "w:val"), "0 false off") ? "☒" : "☐";
    const XmlNode *list = xml_child(form, "w:ddList");
    size_t chosen = number_up_to(
        xml_value(list, xml_child(list, "w:result") ? "w:result" : "w:default"), UINT16_MAX);
    for (const XmlNode *entry = xml_children(list); entry; entry = entry->next)
        if (xml_is(entry, "w:listEntry") && chosen-- == 0)
            return xml_attribute(entry, "w:val");
    return "";
}

char *pass_field_edge(Fields *fields, const XmlNode *node)
{
    const char *edge = xml_attribute(node, "w:fldCharType");
    const Bytes address = fields->depth == 1 ? address_in(fields) : bytes_of("");
    if (is_one_of(edge, "begin")) {
        if (fields->depth++ == 0)
            *fields = (Fields){.depth = 1};
        return copy_string(answer_in(xml_child(node, "w:ffData")));
    }
    if (is_one_of(edge, "separate")) {
        fields->is_in_result |= fields->depth == 1;
        return copy_string(address.size > 0 ? "[" : "");
    }
    fields->depth -= fields->depth > 0;
    return address.size > 0 && fields->is_in_result
               ? format_string("](%.*s)", (int)address.size, address.data)
               : copy_string("");
}
