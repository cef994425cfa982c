/* A .docx. An element that is not known here is only formatting, and what is in it is read on. */
#include "base/hash.h"
#include "documents/word_fields.h"
#include "documents/word_file.h"
#include "documents/word_formulas.h"
#include "documents/word_styles.h"
#include "language/word_list.h"
#include "os/die.h"

#include <stdlib.h>

enum { DEEPEST_NOTE = 2 }; /* a comment may be on a footnote */

typedef struct {
    WordFile file;
    Composer composer;
    const WordPart *part; /* that is being read */
    uint64_t format;      /* of the run that is being read */
    size_t depth_of_notes;
    Fields fields;
} Reader;

static void read_node(Reader *reader, const XmlNode *node);

static void read_children(Reader *reader, const XmlNode *node)
{
    for (const XmlNode *child = xml_children(node); child; child = child->next)
        read_node(reader, child);
}

static void read_inside(Reader *reader, const char *start, const XmlNode *node, const char *end)
{
    compose_start_inside(&reader->composer, start);
    read_children(reader, node);
    compose_end_inside(&reader->composer, end);
}

static void add_string(Reader *reader, const char *text)
{
    compose_text(&reader->composer, bytes_of(text), reader->format);
}

/* `properties` are those of a row, or of a paragraph's end. */
static bool is_deleted(Reader *reader, const XmlNode *properties)
{
    const bool is_gone = is_tracked_as_deleted(properties);
    reader->composer.document->has_tracked_changes |= is_gone || xml_child(properties, "w:ins");
    return is_gone;
}

/* A large first letter has a paragraph of its own, though it belongs to the next. */
static void read_paragraph(Reader *reader, const XmlNode *node)
{
    const XmlNode *properties = xml_child(node, "w:pPr");
    const bool runs_on =
        is_deleted(reader, xml_child(properties, "w:rPr")) ||
        is_one_of(xml_attribute(xml_child(properties, "w:framePr"), "w:dropCap"), "drop margin");
    for (const XmlNode *child = node->children; child; child = child->next)
        if (child != properties || !runs_on)
            read_node(reader, child);
    if (!runs_on)
        compose_end_paragraph(&reader->composer, role_in_word(&reader->file.index, properties));
}

static void read_properties(Reader *reader, const XmlNode *node)
{
    const uint64_t hash = hash_properties(node);
    for (const XmlNode *child = node->children; child; child = child->next)
        reader->composer.document->has_tracked_changes |=
            bytes_end_with(bytes_of(child->name), "PrChange");
    if (xml_is(node, "w:rPr"))
        reader->format = hash;
    else if (xml_is(node, "w:sectPr"))
        traits_add(&reader->composer.document->traits, (Trait){ASPECT_STYLES, hash, hash, NULL});
    else if (hash != 0)
        compose_format(&reader->composer, hash);
}

static void read_run(Reader *reader, const XmlNode *node)
{
    const uint64_t outer = reader->format;
    reader->format = 0;
    read_children(reader, node);
    reader->format = outer;
}

static void read_text(Reader *reader, const XmlNode *node)
{
    for (const XmlNode *child = node->children; child; child = child->next)
        compose_text(&reader->composer, child->text, reader->format);
}

/* A field's result follows as text. Its code is formatting, which Word may cut anywhere. */
static void read_field_code(Reader *reader, const XmlNode *node)
{
    for (const XmlNode *child = node->children; child; child = child->next)
        for (size_t at = 0; at < child->text.size; at++)
            compose_format(&reader->composer, (uint8_t)child->text.data[at]);
    add_field_code(&reader->fields, node);
}

static void read_field_edge(Reader *reader, const XmlNode *node)
{
    char *text = pass_field_edge(&reader->fields, node);
    compose_format(&reader->composer, xml_hash(node, word_noise));
    add_string(reader, text);
    free(text);
}

static void read_character(Reader *reader, const XmlNode *node)
{
    add_string(reader, xml_is(node, "w:sym")             ? symbol_in_word(node).text
                       : xml_is(node, "w:noBreakHyphen") ? "‑"
                                                         : "\t");
}

static void read_break(Reader *reader, const XmlNode *node)
{
    if (list_has("page column", bytes_of(xml_attribute(node, "w:type"))))
        compose_format(&reader->composer, xml_hash(node, word_noise));
    else
        compose_line_break(&reader->composer);
}

static void read_tracked(Reader *reader, const XmlNode *node)
{
    reader->composer.document->has_tracked_changes = true;
    if (xml_is_any(node, "w:ins w:moveTo"))
        read_children(reader, node);
}

static void read_row(Reader *reader, const XmlNode *node)
{
    if (is_deleted(reader, xml_child(node, "w:trPr")))
        return;
    read_inside(reader, "|", node, "");
    compose_end_paragraph(&reader->composer, (ParagraphRole){TABLE_ROW, .level = 0});
}

static void read_cell(Reader *reader, const XmlNode *node)
{
    const XmlNode *properties = xml_child(node, "w:tcPr");
    if (is_deleted(reader, properties))
        return;
    read_inside(reader, " ", node, " |");
    for (size_t i = 1; i < number_up_to(xml_value(properties, "w:gridSpan"), MOST_COLUMNS); i++)
        read_inside(reader, " ", NULL, " |");
}

static void read_note(Reader *reader, const XmlNode *node)
{
    const WordPartKind kind = part_of_note(node);
    const bool is_comment = kind == COMMENTS;
    const XmlNode *note =
        reader->depth_of_notes < DEEPEST_NOTE ? take_note(&reader->file, node) : NULL;
    const WordPart *outer = reader->part;
    reader->part = &reader->file.parts[kind];
    char *start =
        is_comment ? format_string("{>>%s: ", xml_attribute(note, "w:author")) : copy_string("^[");
    reader->depth_of_notes++;
    read_inside(reader, start, note, is_comment ? "<<}" : "]");
    reader->depth_of_notes--;
    reader->part = outer;
    free(start);
}

static void read_link(Reader *reader, const XmlNode *node)
{
    const char *target =
        xml_attribute(link_of(reader->part, xml_attribute(node, "r:id")), "Target");
    add_string(reader, target[0] ? "[" : "");
    read_children(reader, node);
    add_string(reader, target[0] ? "](" : "");
    add_string(reader, target);
    add_string(reader, target[0] ? ")" : "");
}

static void read_picture(Reader *reader, const XmlNode *node)
{
    add_string(reader, "![");
    add_string(reader, xml_attribute(node, "descr"));
    add_string(reader, "]");
}

static void read_box(Reader *reader, const XmlNode *node)
{
    read_inside(reader, "[", node, "]");
}

static void read_formula(Reader *reader, const XmlNode *node)
{
    Content text = formula_in_word(node, &reader->composer.document->has_tracked_changes);
    compose_format(&reader->composer, xml_hash(node, word_noise));
    compose_text(&reader->composer, text.bytes, reader->format);
    content_free(&text);
}

/* It has the same thing again, for programs that do not know the first form. */
static void read_first_choice(Reader *reader, const XmlNode *node)
{
    read_children(reader, xml_child(node, "mc:Choice"));
}

static void read_node(Reader *reader, const XmlNode *node)
{
    static const struct {
        const char *name;
        void (*read)(Reader *, const XmlNode *);
    } known[] = {
        {"w:r", read_run},
        {"w:t", read_text},
        {"w:rPr", read_properties},
        {"w:p", read_paragraph},
        {"w:pPr", read_properties},
        {"w:sectPr", read_properties},
        {"w:tblPr", read_properties},
        {"w:trPr", read_properties},
        {"w:tcPr", read_properties},
        {"w:sdtPr", read_properties},
        {"w:tr", read_row},
        {"w:tc", read_cell},
        {"w:br", read_break},
        {"w:cr", read_break},
        {"w:tab", read_character},
        {"w:ptab", read_character},
        {"w:sym", read_character},
        {"w:noBreakHyphen", read_character},
        {"w:instrText", read_field_code},
        {"w:ins", read_tracked},
        {"w:del", read_tracked},
        {"w:moveTo", read_tracked},
        {"w:moveFrom", read_tracked},
        {"w:footnoteReference", read_note},
        {"w:endnoteReference", read_note},
        {"w:commentReference", read_note},
        {"w:hyperlink", read_link},
        {"wp:docPr", read_picture},
        {"imagedata", read_picture},
        {"w:txbxContent", read_box},
        {"m:oMath", read_formula},
        {"w:fldChar", read_field_edge},
        {"mc:AlternateContent", read_first_choice},
    };
    for (size_t i = 0; i < COUNT_OF(known) && node->name[0]; i++) {
        if (strcmp(node->name, known[i].name) == 0) {
            known[i].read(reader, node);
            return;
        }
    }
    if (node->name[0] && !list_starts(word_noise, bytes_of(node->name))) {
        compose_format(&reader->composer, xml_hash_of_tag(node, word_noise));
        read_children(reader, node);
    }
}

static void read_part(Reader *reader, const WordPart *part)
{
    reader->part = part;
    read_children(reader, part->root);
}

static void read_margins(Reader *reader, const char *element, const char *title)
{
    for (size_t i = 0; i < reader->file.margin_count; i++) {
        if (strcmp(reader->file.margins[i].type, element) == 0) {
            compose_margin(&reader->composer, title);
            read_part(reader, &reader->file.margins[i]);
        }
    }
}

char *read_word(const Packed *file, Document *document)
{
    XmlPool pool = {0};
    Reader reader = {.composer.document = document};
    word_file_open(&reader.file, file, &pool);
    const WordPart *parts = reader.file.parts;
    traits_add(&document->traits, (Trait){ASPECT_STYLES, 1,
                                          hash_mix(xml_hash(parts[STYLES].root, word_noise),
                                                   xml_hash(parts[NUMBERING].root, word_noise)),
                                          NULL});
    read_part(&reader, &parts[MAIN_PART]);
    read_margins(&reader, "header", "Page header");
    read_margins(&reader, "footer", "Page footer");
    composer_finish(&reader.composer);
    xml_pool_free(&pool);
    return word_file_close(&reader.file, &document->traits);
}
