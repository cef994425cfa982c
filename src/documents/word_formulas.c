#include "documents/word_formulas.h"

#include "documents/word_file.h"
#include "os/capture.h"
#include "text/utf8.h"

#include <stdlib.h>

/* What is written around an element's content. A property of the element may name another sign. */
typedef struct {
    const char *name;
    const char *before, *before_property;
    const char *after, *after_property;
    const char *between; /* two operands */
} Notation;

static const Notation notations[] = {
    {"m:oMath", "$", NULL, "$", NULL, ""},      {"m:num", "{", NULL, "}", NULL, ""},
    {"m:den", "/{", NULL, "}", NULL, ""},       {"m:sup", "^{", NULL, "}", NULL, ""},
    {"m:sub", "_{", NULL, "}", NULL, ""},       {"m:deg", "{", NULL, "}", NULL, ""},
    {"m:lim", "_{", NULL, "}", NULL, ""},       {"m:fName", "", NULL, " ", NULL, ""},
    {"m:rad", "√", NULL, " ", NULL, ""},        {"m:nary", "∫", "m:chr", "", NULL, ""},
    {"m:acc", "", NULL, "\u0302", "m:chr", ""}, {"m:bar", "‾{", NULL, "}", NULL, ""},
    {"m:groupChr", "", NULL, "⏟", "m:chr", ""}, {"m:d", "(", "m:begChr", ")", "m:endChr", ", "},
    {"m:m", "[", NULL, "]", NULL, "; "},        {"m:mr", "", NULL, "", NULL, " & "},
    {"m:eqArr", "", NULL, "", NULL, "; "},
};

static const char *sign_of(const XmlNode *node, const char *property, const char *usual)
{
    for (const XmlNode *child = node->children; child && property; child = child->next)
        if (xml_child(child, property))
            return xml_attribute(xml_child(child, property), "m:val");
    return usual;
}

static void write_formula(Output *out, const XmlNode *node, bool *has_tracked_changes)
{
    Notation notation = {NULL, "", NULL, "", NULL, ""};
    for (size_t i = 0; i < COUNT_OF(notations) && node->children; i++)
        notation = xml_is(node, notations[i].name) ? notations[i] : notation;
    *has_tracked_changes |= xml_is(node, "w:ins") || is_record_of_tracking(node);
    if (is_record_of_tracking(node))
        return;
    output_string(out, sign_of(node, notation.before_property, notation.before));
    const char *between = "";
    for (const XmlNode *child = node->children; child; child = child->next) {
        if (xml_is_any(child, "m:e m:mr")) {
            output_string(out, between);
            between = notation.between;
        }
        if (xml_is(node, "m:t") || xml_is(node, "w:t"))
            output_bytes(out, child->text);
        write_formula(out, child, has_tracked_changes);
    }
    output_string(out, sign_of(node, notation.after_property, notation.after));
}

Content formula_in_word(const XmlNode *node, bool *has_tracked_changes)
{
    Capture capture;
    write_formula(capture_start(&capture), node, has_tracked_changes);
    return capture_finish(&capture);
}

/* The font Symbol has Greek letters and signs in the places of others, which Word then shifts to
 * the area for private use. */
Symbol symbol_in_word(const XmlNode *node)
{
    enum { PRIVATE = 0xf000 };
    static const struct {
        int32_t first;
        const char *signs;
    } rows[] = {{'A', "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ"},
                {'a', "αβχδεφγηιϕκλμνοπθρστυϖωξψζ"},
                {0xa2, "′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…"}};
    int32_t code = (int32_t)(strtoul(xml_attribute(node, "w:char"), NULL, 16) & UINT16_MAX);
    const int32_t place = is_one_of(xml_attribute(node, "w:font"), "Symbol") ? code & ~PRIVATE : 0;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Bytes signs = bytes_of(rows[i].signs);
        int32_t each = rows[i].first;
        for (size_t at = 0; at < signs.size; at += character_at(signs, at).size)
            code = each++ == place ? character_at(signs, at).code : code;
    }
    Symbol symbol = {""};
    if (utf8proc_codepoint_valid(code))
        utf8proc_encode_char(code, (uint8_t *)symbol.text);
    return symbol;
}
