#include "tracked/template.h"

#define TYPE(part, type)                                                                           \
    "<Override PartName=\"/word/" part ".xml\" ContentType=\"application/vnd.openxmlformats-"      \
    "officedocument.wordprocessingml." type "+xml\"/>"
#define LINK(type, target)                                                                         \
    "<Relationship Id=\"" type "\" Type=\"" LINK_TYPES "/" type "\" Target=\"" target "\"/>"
#define MONOSPACE                                                                                  \
    "<w:rFonts w:ascii=\"Courier New\" w:hAnsi=\"Courier New\" w:cs=\"Courier New\"/><w:sz "       \
    "w:val=\"19\"/>"

// clang-format off
const char template_types[] =
    "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">"
    "<Default Extension=\"rels\" "
    "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
    "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
    TYPE("document", "document.main") TYPE("styles", "styles") TYPE("numbering", "numbering")
    TYPE("settings", "settings") TYPE("footnotes", "footnotes") "</Types>";

const char template_links[] =
    LINKS_START LINK("officeDocument", "word/document.xml") "</Relationships>";

const char template_main_links[] =
    LINKS_START LINK("styles", "styles.xml") LINK("numbering", "numbering.xml")
    LINK("settings", "settings.xml") LINK("footnotes", "footnotes.xml");

const char template_footnotes[] =
    "<w:footnotes" WORD_NAMESPACES ">"
    "<w:footnote w:type=\"separator\" w:id=\"-1\"><w:p><w:r><w:separator/></w:r></w:p></w:footnote>"
    "<w:footnote w:type=\"continuationSeparator\" w:id=\"0\">"
    "<w:p><w:r><w:continuationSeparator/></w:r></w:p></w:footnote>";
// clang-format on

/* Without this, Word opens the file as one from 2007. */
const char template_settings[] =
    "<w:settings" WORD_NAMESPACES "><w:compat><w:compatSetting w:name=\"compatibilityMode\" "
    "w:uri=\"http://schemas.microsoft.com/office/word\" w:val=\"15\"/></w:compat></w:settings>";

void write_template_styles(Output *out)
{
    static const int heading_sizes[] = {36, 30, 26, 24, 22, 22}; /* in half points */
    static const struct {
        const char *type, *id, *name, *properties;
    } styles[] = {
        {"paragraph", "Quote", "Quote",
         "<w:pPr><w:ind w:left=\"540\" w:right=\"540\"/></w:pPr><w:rPr><w:color "
         "w:val=\"404040\"/></w:rPr>"},
        {"paragraph", "CodeBlock", "Code Block",
         "<w:pPr><w:ind w:left=\"360\"/><w:contextualSpacing/></w:pPr><w:rPr>" MONOSPACE
         "</w:rPr>"},
        {"paragraph", "ListParagraph", "List Paragraph", "<w:pPr><w:contextualSpacing/></w:pPr>"},
        {"paragraph", "FootnoteText", "footnote text",
         "<w:pPr><w:spacing w:after=\"0\"/></w:pPr><w:rPr><w:sz w:val=\"18\"/></w:rPr>"},
        {"character", "FootnoteReference", "footnote reference",
         "<w:rPr><w:vertAlign w:val=\"superscript\"/></w:rPr>"},
        {"character", "Code", "Code", "<w:rPr>" MONOSPACE "</w:rPr>"},
        {"character", "Hyperlink", "Hyperlink",
         "<w:rPr><w:color w:val=\"0563C1\"/><w:u w:val=\"single\"/></w:rPr>"},
    };
    output_string(
        out,
        "<w:styles" WORD_NAMESPACES "><w:docDefaults><w:rPrDefault><w:rPr>"
        "<w:rFonts w:ascii=\"Calibri\" w:hAnsi=\"Calibri\"/><w:sz "
        "w:val=\"22\"/></w:rPr></w:rPrDefault>"
        "<w:pPrDefault><w:pPr><w:spacing w:after=\"140\"/></w:pPr></w:pPrDefault></w:docDefaults>"
        "<w:style w:type=\"paragraph\" w:default=\"1\" w:styleId=\"Normal\"><w:name "
        "w:val=\"Normal\"/><w:qFormat/></w:style>");
    for (size_t i = 0; i < COUNT_OF(heading_sizes); i++) {
        output_format(
            out,
            "<w:style w:type=\"paragraph\" w:styleId=\"Heading%zu\"><w:name w:val=\"heading %zu\"/>"
            "<w:basedOn w:val=\"Normal\"/><w:next w:val=\"Normal\"/><w:qFormat/>",
            i + 1, i + 1);
        output_format(out,
                      "<w:pPr><w:keepNext/><w:spacing w:before=\"280\" "
                      "w:after=\"100\"/><w:outlineLvl w:val=\"%zu\"/></w:pPr>"
                      "<w:rPr><w:b/><w:sz w:val=\"%d\"/></w:rPr></w:style>",
                      i, heading_sizes[i]);
    }
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        output_format(
            out, "<w:style w:type=\"%s\" w:styleId=\"%s\"><w:name w:val=\"%s\"/>%s<w:qFormat/>",
            styles[i].type, styles[i].id, styles[i].name,
            styles[i].type[0] == 'p' ? "<w:basedOn w:val=\"Normal\"/>" : "");
        output_format(out, "%s</w:style>", styles[i].properties);
    }
    output_string(out, "<w:style w:type=\"table\" w:styleId=\"TableGrid\"><w:name w:val=\"Table "
                       "Grid\"/><w:tblPr><w:tblBorders>");
    static const char *const edges[] = {"top", "left", "bottom", "right", "insideH", "insideV"};
    for (size_t i = 0; i < COUNT_OF(edges); i++)
        output_format(out, "<w:%s w:val=\"single\" w:sz=\"4\" w:space=\"0\" w:color=\"999999\"/>",
                      edges[i]);
    output_string(out, "</w:tblBorders><w:tblCellMar><w:top w:w=\"60\" w:type=\"dxa\"/><w:left "
                       "w:w=\"100\" w:type=\"dxa\"/><w:right w:w=\"100\" w:type=\"dxa\"/>"
                       "</w:tblCellMar></w:tblPr></w:style></w:styles>");
}

void write_template_numbering(Output *out)
{
    output_string(out, "<w:numbering" WORD_NAMESPACES ">");
    for (int kind = BULLETS; kind <= NUMBERS; kind++) {
        output_format(out, "<w:abstractNum w:abstractNumId=\"%d\">", kind);
        for (int level = 0; level < LIST_LEVELS; level++) {
            output_format(out, "<w:lvl w:ilvl=\"%d\"><w:start w:val=\"1\"/>", level);
            if (kind == BULLETS)
                output_format(out, "<w:numFmt w:val=\"bullet\"/><w:lvlText w:val=\"%s\"/>",
                              level % 2 ? "–" : "•");
            else
                output_format(out, "<w:numFmt w:val=\"decimal\"/><w:lvlText w:val=\"%%%d.\"/>",
                              level + 1);
            output_format(out, "<w:pPr><w:ind w:left=\"%d\" w:hanging=\"360\"/></w:pPr></w:lvl>",
                          INDENT * (level + 1));
        }
        output_string(out, "</w:abstractNum>");
    }
    output_format(out, "<w:num w:numId=\"%d\"><w:abstractNumId w:val=\"%d\"/></w:num>", BULLETS,
                  BULLETS);
}
