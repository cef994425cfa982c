#include "documents/word_styles.h"

#include "base/hash.h"

#include <strings.h>

enum { LEVELS = 9, LONGEST_CHAIN = 16 }; /* of styles that are based on each other */

static ParagraphRole role_in_list(const XmlIndex *index, const char *id, size_t level)
{
    const XmlNode *list = xml_index_find(index, "w:num", id);
    const XmlNode *each =
        xml_children(xml_index_find(index, "w:abstractNum", xml_value(list, "w:abstractNumId")));
    while (each &&
           !(xml_is(each, "w:lvl") && number_up_to(xml_attribute(each, "w:ilvl"), LEVELS) == level))
        each = each->next;
    const char *bullet = xml_value(each, "w:lvlText");
    return (ParagraphRole){
        !list                                                ? PLAIN_PARAGRAPH
        : strcmp(xml_value(each, "w:numFmt"), "bullet") == 0 ? BULLET
                                                             : NUMBERED_ITEM,
        list ? level : 0,
        list ? hash_bytes(bytes_of(bullet), xml_hash(xml_child(each, "w:numFmt"), NULL)) : 0,
        is_one_of(bullet, "☐")     ? "[ ] "
        : is_one_of(bullet, "☒ ☑") ? "[x] "
                                   : NULL};
}

/* The names of built-in styles are English in any language, though their ids are not. */
ParagraphRole role_in_word(const XmlIndex *index, const XmlNode *properties)
{
    const XmlNode *style = NULL;
    const char *list = "";
    const char *depth = "";
    for (size_t step = 0; step < LONGEST_CHAIN && (step == 0 || style); step++) {
        const char *name = xml_value(style, "w:name");
        const char *outline = xml_value(properties, "w:outlineLvl");
        if (strncasecmp(name, "heading ", strlen("heading ")) == 0 ||
            strcasecmp(name, "title") == 0)
            return (ParagraphRole){
                HEADING,
                .level = MAX(number_up_to(name + strcspn(name, "123456789"), LEVELS), 1) - 1};
        if (outline[0] && number_up_to(outline, LEVELS) < LEVELS)
            return (ParagraphRole){HEADING, .level = number_up_to(outline, LEVELS)};
        list = list[0] ? list : xml_value(xml_child(properties, "w:numPr"), "w:numId");
        depth = depth[0] ? depth : xml_value(xml_child(properties, "w:numPr"), "w:ilvl");
        style = outline[0] ? NULL
                           : xml_index_find(index, "w:style",
                                            step == 0 ? xml_value(properties, "w:pStyle")
                                                      : xml_value(style, "w:basedOn"));
        properties = xml_child(style, "w:pPr");
    }
    return role_in_list(index, list, number_up_to(depth, LEVELS));
}
