#include "tracked/from_markdown.h"

#include "documents/composer.h"
#include "documents/xml_write.h"
#include "os/capture.h"
#include "os/die.h"
#include "packed/zip_writer.h"
#include "redline/markdown.h"
#include "tracked/footnotes.h"
#include "tracked/template.h"

#include <stdlib.h>

#define NOTE_MARK "<w:rPr><w:rStyle w:val=\"FootnoteReference\"/></w:rPr>"

enum { BODY, NOTES, LINKS, NOTE_LINKS, LISTS, STYLE_SHEET, WRITTEN_PARTS };

typedef struct {
    Capture parts[WRITTEN_PARTS];
    Output *out; /* the body's, or the notes' */
    XmlPool pool;
    CommandLine notes;
    size_t note_count;
    size_t link_count, last_list;
    size_t item_of; /* the list whose item the next paragraph starts, or zero */
    bool is_in_paragraph, follows_table;
    bool owes_space; /* for a line break, if more text follows */
} Writer;

/* What the elements around a text make of it. */
typedef struct {
    const char *style, *alignment; /* or NULL */
    size_t list, list_depth;
    bool is_bold, is_italic, is_struck, is_code, is_link, keeps_lines;
} Setting;

static void write_children(Writer *writer, const XmlNode *node, Setting setting);

static void start_paragraph(Writer *writer, Setting setting)
{
    Output *out = writer->out;
    if (writer->is_in_paragraph)
        return;
    output_string(out, "<w:p><w:pPr>");
    if (setting.style)
        output_format(out, "<w:pStyle w:val=\"%s\"/>", setting.style);
    if (writer->item_of > 0)
        output_format(out, "<w:numPr><w:ilvl w:val=\"%zu\"/><w:numId w:val=\"%zu\"/></w:numPr>",
                      setting.list_depth - 1, writer->item_of);
    else if (setting.list_depth > 0)
        output_format(out, "<w:ind w:left=\"%zu\"/>", INDENT * setting.list_depth);
    if (setting.alignment)
        output_format(out, "<w:jc w:val=\"%s\"/>", setting.alignment);
    output_string(out, "</w:pPr>");
    writer->is_in_paragraph = true;
    writer->follows_table = writer->owes_space = false;
    writer->item_of = 0;
}

static void end_paragraph(Writer *writer)
{
    output_string(writer->out, writer->is_in_paragraph ? "</w:p>" : "");
    writer->is_in_paragraph = writer->owes_space = false;
}

static void write_run(Writer *writer, Bytes text, Setting setting)
{
    Output *out = writer->out;
    start_paragraph(writer, setting);
    output_format(out, "<w:r><w:rPr>%s%s%s%s</w:rPr><w:t xml:space=\"preserve\">%s",
                  setting.is_link                           ? "<w:rStyle w:val=\"Hyperlink\"/>"
                  : setting.is_code && !setting.keeps_lines ? "<w:rStyle w:val=\"Code\"/>"
                                                            : "",
                  setting.is_bold ? "<w:b/>" : "", setting.is_italic ? "<w:i/>" : "",
                  setting.is_struck ? "<w:strike/>" : "", writer->owes_space ? " " : "");
    for (const char *tab; (tab = memchr(text.data, '\t', text.size));
         text = bytes_slice(text, (size_t)(tab - text.data) + 1, text.size)) {
        xml_write_text(out, bytes_slice(text, 0, (size_t)(tab - text.data)));
        output_string(out, "</w:t><w:tab/><w:t xml:space=\"preserve\">");
    }
    xml_write_text(out, text);
    output_string(out, "</w:t></w:r>");
    writer->owes_space = false;
}

/* expat hands over each line break by itself. */
static void write_text(Writer *writer, const XmlNode *node, Setting setting)
{
    if (!bytes_equal(node->text, bytes_of("\n"))) {
        write_run(writer, node->text, setting);
    } else if (setting.keeps_lines) {
        start_paragraph(writer, setting);
        end_paragraph(writer);
    } else {
        writer->owes_space = writer->is_in_paragraph;
    }
}

/* The space before it must not take its format. */
static void start_span(Writer *writer, Setting outer)
{
    if (writer->owes_space)
        write_run(writer, bytes_of(""), outer);
    start_paragraph(writer, outer);
}

static void write_note(Writer *writer, const char *number)
{
    const size_t index = number_up_to(number, SIZE_MAX);
    Output *body = &writer->parts[BODY].out;
    if (index >= writer->notes.words.count || writer->out != body)
        return;
    output_format(body, "<w:r>" NOTE_MARK "<w:footnoteReference w:id=\"%zu\"/></w:r>",
                  ++writer->note_count);
    writer->out = &writer->parts[NOTES].out;
    output_format(writer->out, "<w:footnote w:id=\"%zu\">", writer->note_count);
    const Setting setting = {.style = "FootnoteText"};
    writer->is_in_paragraph = false;
    start_paragraph(writer, setting);
    output_string(writer->out, "<w:r>" NOTE_MARK "<w:footnoteRef/></w:r>");
    write_run(writer, bytes_of(" "), setting);
    const XmlNode *tree = markdown_tree(&writer->pool, bytes_of(writer->notes.words.items[index]));
    for (const XmlNode *block = xml_children(tree); block; block = block->next) {
        write_children(writer, block, setting);
        end_paragraph(writer);
    }
    end_paragraph(writer);
    output_string(writer->out, "</w:footnote>");
    writer->out = body;
    writer->is_in_paragraph = true;
}

static void write_link(Writer *writer, const XmlNode *node, Setting setting)
{
    const char *address = xml_attribute(node, "href");
    const bool leads_out = address[0] && address[0] != '#' && !setting.is_link;
    Output *links =
        &writer->parts[writer->out == &writer->parts[BODY].out ? LINKS : NOTE_LINKS].out;
    start_span(writer, setting);
    if (bytes_start_with(bytes_of(address), NOTE_SCHEME)) {
        write_note(writer, address + strlen(NOTE_SCHEME));
        return;
    }
    if (leads_out) {
        output_format(links,
                      "<Relationship Id=\"link%zu\" Type=\"" LINK_TYPES
                      "/hyperlink\" TargetMode=\"External\"",
                      ++writer->link_count);
        xml_write_attribute(links, "Target", address);
        output_string(links, "/>");
        output_format(writer->out, "<w:hyperlink r:id=\"link%zu\">", writer->link_count);
    }
    setting.is_link |= leads_out;
    write_children(writer, node, setting);
    output_string(writer->out, leads_out ? "</w:hyperlink>" : "");
}

/* Nothing that a text names is opened. */
static void write_picture(Writer *writer, const XmlNode *node, Setting setting)
{
    const char *description = xml_attribute(node, "alt");
    char *text = format_string("[Image: %s%s%s]", description, description[0] ? ", " : "",
                               xml_attribute(node, "src"));
    write_run(writer, bytes_of(text), setting);
    free(text);
}

static size_t add_numbered_list(Writer *writer, const XmlNode *node, size_t level)
{
    const char *start = xml_attribute(node, "start");
    output_format(&writer->parts[LISTS].out,
                  "<w:num w:numId=\"%zu\"><w:abstractNumId w:val=\"%d\"/><w:lvlOverride "
                  "w:ilvl=\"%zu\"><w:startOverride w:val=\"%zu\"/></w:lvlOverride></w:num>",
                  ++writer->last_list, NUMBERS, level,
                  start[0] ? number_up_to(start, INT16_MAX) : 1);
    return writer->last_list;
}

/* Word joins two tables that touch, and wants a paragraph after the last. */
static void part_from_table(Writer *writer)
{
    output_string(writer->out, writer->follows_table ? "<w:p/>" : "");
}

static void write_table(Writer *writer, const XmlNode *node)
{
    Output *out = writer->out;
    size_t columns = 0;
    for (const XmlNode *cell = xml_children(xml_child(xml_child(node, "thead"), "tr")); cell;
         cell = cell->next)
        columns += xml_is(cell, "th");
    part_from_table(writer);
    output_string(
        out, "<w:tbl><w:tblPr><w:tblStyle w:val=\"TableGrid\"/><w:tblW w:w=\"5000\" "
             "w:type=\"pct\"/><w:tblLook w:val=\"0020\" w:firstRow=\"1\"/></w:tblPr><w:tblGrid>");
    for (size_t i = 0; i < columns; i++)
        output_format(out, "<w:gridCol w:w=\"%zu\"/>", TEXT_WIDTH / columns);
    output_string(out, "</w:tblGrid>");
    write_children(writer, node, (Setting){0});
    output_string(out, "</w:tbl>");
    writer->follows_table = true;
}

static void write_block(Writer *writer, const XmlNode *node, Setting setting)
{
    const bool is_cell = xml_is_any(node, "td th");
    const char heading[] = {'H', 'e', 'a', 'd', 'i', 'n', 'g', node->name[1], '\0'};
    if (xml_is_any(node, "ul ol")) {
        setting.list_depth = MIN(setting.list_depth + 1, LIST_LEVELS);
        setting.list =
            xml_is(node, "ul") ? BULLETS : add_numbered_list(writer, node, setting.list_depth - 1);
    }
    writer->item_of = xml_is(node, "li") ? setting.list : writer->item_of;
    setting.keeps_lines = xml_is(node, "pre");
    setting.is_bold = xml_is(node, "th");
    setting.alignment =
        is_cell && xml_attribute(node, "align")[0] ? xml_attribute(node, "align") : NULL;
    setting.style = is_digit(node->name[1])      ? heading
                    : setting.keeps_lines        ? "CodeBlock"
                    : xml_is(node, "blockquote") ? "Quote"
                    : xml_is(node, "li")         ? "ListParagraph"
                                                 : setting.style;
    output_string(writer->out, is_cell ? "<w:tc>" : xml_is(node, "tr") ? "<w:tr>" : "");
    if (is_cell)
        start_paragraph(writer, setting);
    write_children(writer, node, setting);
    if (writer->item_of > 0 && xml_is(node, "li"))
        start_paragraph(writer, setting);
    end_paragraph(writer);
    output_string(writer->out, is_cell ? "</w:tc>" : xml_is(node, "tr") ? "</w:tr>" : "");
}

static void write_element(Writer *writer, const XmlNode *node, Setting setting)
{
    if (xml_is(node, "a")) {
        write_link(writer, node, setting);
    } else if (xml_is(node, "img")) {
        write_picture(writer, node, setting);
    } else if (xml_is(node, "br")) {
        start_paragraph(writer, setting);
        output_string(writer->out, "<w:r><w:br/></w:r>");
    } else if (xml_is_any(node, "em strong del code")) {
        start_span(writer, setting);
        setting.is_italic |= xml_is(node, "em");
        setting.is_bold |= xml_is(node, "strong");
        setting.is_struck |= xml_is(node, "del");
        setting.is_code |= xml_is(node, "code");
        write_children(writer, node, setting);
    } else {
        end_paragraph(writer);
        if (xml_is(node, "hr"))
            output_string(writer->out, "<w:p><w:pPr><w:pBdr><w:bottom w:val=\"single\" w:sz=\"6\" "
                                       "w:space=\"1\" w:color=\"999999\"/></w:pBdr></w:pPr></w:p>");
        else if (xml_is(node, "table"))
            write_table(writer, node);
        else
            write_block(writer, node, setting);
    }
}

static void write_children(Writer *writer, const XmlNode *node, Setting setting)
{
    for (const XmlNode *child = xml_children(node); child; child = child->next) {
        (child->name[0] ? write_element : write_text)(writer, child, setting);
        /* md4c puts a line break after it. */
        child = xml_is(child, "br") && child->next ? child->next : child;
    }
}

char *word_of_markdown(Bytes text, const char *name, Content *file)
{
    Writer writer = {.last_list = BULLETS};
    Content rest = take_out_footnotes(text, &writer.notes);
    const XmlNode *tree = markdown_tree(&writer.pool, rest.bytes);
    content_free(&rest);
    output_string(capture_start(&writer.parts[NOTES]), template_footnotes);
    writer.out = capture_start(&writer.parts[BODY]);
    output_string(capture_start(&writer.parts[LINKS]), template_main_links);
    output_string(capture_start(&writer.parts[NOTE_LINKS]), LINKS_START);
    write_template_numbering(capture_start(&writer.parts[LISTS]));
    write_template_styles(capture_start(&writer.parts[STYLE_SHEET]));
    output_string(writer.out, "<w:document" WORD_NAMESPACES "><w:body>");
    write_children(&writer, tree, (Setting){0});
    part_from_table(&writer);
    output_string(writer.out, "<w:sectPr/></w:body></w:document>");
    output_string(&writer.parts[LINKS].out, "</Relationships>");
    output_string(&writer.parts[NOTE_LINKS].out, "</Relationships>");
    output_string(&writer.parts[LISTS].out, "</w:numbering>");
    output_string(&writer.parts[NOTES].out, "</w:footnotes>");
    Content parts[WRITTEN_PARTS];
    for (size_t i = 0; i < WRITTEN_PARTS; i++)
        parts[i] = capture_finish(&writer.parts[i]);
    const ZipFile files[] = {{"[Content_Types].xml", bytes_of(template_types)},
                             {"_rels/.rels", bytes_of(template_links)},
                             {"word/document.xml", parts[BODY].bytes},
                             {"word/_rels/document.xml.rels", parts[LINKS].bytes},
                             {"word/styles.xml", parts[STYLE_SHEET].bytes},
                             {"word/numbering.xml", parts[LISTS].bytes},
                             {"word/footnotes.xml", parts[NOTES].bytes},
                             {"word/_rels/footnotes.xml.rels", parts[NOTE_LINKS].bytes},
                             {"word/settings.xml", bytes_of(template_settings)}};
    Capture zip;
    Output *out = capture_start(&zip);
    char *trouble =
        tree ? write_zip(out, files, COUNT_OF(files))
             : format_string(
                   "%s: its Markdown nests too deeply, or has emphasis that ends in a link's label",
                   name);
    *file = capture_finish(&zip);
    for (size_t i = 0; i < WRITTEN_PARTS; i++)
        content_free(&parts[i]);
    xml_pool_free(&writer.pool);
    command_line_free(&writer.notes);
    return trouble;
}
