/* A .docx. An element that is not known here is only formatting, and what is in it is read on. */
#include "base/array.h"
#include "base/hash.h"
#include "documents/package.h"
#include "documents/word_styles.h"
#include "language/word_list.h"
#include "os/die.h"
#include "text/utf8.h"

#include <stdlib.h>

/* What Word changes by itself, or records of tracked changes. */
static const char noise[] =
    "w:rsid w:lang w:noProof w:proofErr w:lastRenderedPageBreak w:bookmark w:latentStyles w:nsid "
    "w:tmpl w:id w:moveFromRange w:moveToRange w:rPrChange w:pPrChange w:sectPrChange "
    "w:tblPrChange "
    "w:trPrChange w:tcPrChange w:tblGridChange w:commentRange w:hint w:numId w:author w:date "
    "r: id name paraId textId anchorId editId Ignorable space";

enum { FOOTNOTES, ENDNOTES, COMMENTS, KINDS_OF_NOTE };
enum { DEEPEST_NOTE = 2 }; /* a comment may be on a footnote */

typedef struct {
    Package package;
    Composer composer;
    XmlIndex index;  /* of styles, lists, notes and comments */
    XmlIndex *links; /* of the part that is being read */
    uint64_t format; /* of the run that is being read */
    XmlIndex note_links[KINDS_OF_NOTE];
    size_t depth_of_notes;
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
    const bool is_gone = xml_child(properties, "w:del") || xml_child(properties, "w:moveFrom");
    reader->composer.document->has_tracked_changes |= is_gone || xml_child(properties, "w:ins");
    return is_gone;
}

static void read_paragraph(Reader *reader, const XmlNode *node)
{
    const XmlNode *properties = xml_child(node, "w:pPr");
    read_children(reader, node);
    if (!is_deleted(reader, xml_child(properties, "w:rPr")))
        compose_end_paragraph(&reader->composer, role_in_word(&reader->index, properties));
}

/* No properties are the same as an empty list of them. */
static uint64_t hash_properties(const XmlNode *node)
{
    uint64_t hash = 0;
    for (const XmlNode *child = xml_children(node); child; child = child->next)
        if (child->name[0] && !list_starts(noise, bytes_of(child->name)))
            hash += xml_is_any(child, "w:rPr w:ins w:del") ? 0 : xml_hash(child, noise);
    return hash;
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
}

static void read_character(Reader *reader, const XmlNode *node)
{
    char symbol[sizeof(int32_t) + 1] = "";
    const int32_t code = (int32_t)(strtoul(xml_attribute(node, "w:char"), NULL, 16) & UINT16_MAX);
    if (utf8proc_codepoint_valid(code))
        utf8proc_encode_char(code, (uint8_t *)symbol);
    add_string(reader, xml_is(node, "w:sym")             ? symbol
                       : xml_is(node, "w:noBreakHyphen") ? "‑"
                                                         : "\t");
}

static void read_break(Reader *reader, const XmlNode *node)
{
    if (list_has("page column", bytes_of(xml_attribute(node, "w:type"))))
        compose_format(&reader->composer, xml_hash(node, noise));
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
    compose_end_paragraph(&reader->composer, (ParagraphRole){TABLE_ROW, 0});
}

static void read_cell(Reader *reader, const XmlNode *node)
{
    read_inside(reader, " ", node, " |");
}

/* A note that is named twice is read only once. */
static void read_note(Reader *reader, const XmlNode *node)
{
    static const char *const elements[KINDS_OF_NOTE] = {"w:footnote", "w:endnote", "w:comment"};
    const bool is_comment = xml_is(node, "w:commentReference");
    const size_t kind = is_comment                           ? COMMENTS
                        : xml_is(node, "w:endnoteReference") ? ENDNOTES
                                                             : FOOTNOTES;
    const XmlNode *note =
        reader->depth_of_notes < DEEPEST_NOTE
            ? xml_index_take(&reader->index, elements[kind], xml_attribute(node, "w:id"))
            : NULL;
    XmlIndex *outer = reader->links;
    reader->links = &reader->note_links[kind];
    char *start =
        is_comment ? format_string("{>>%s: ", xml_attribute(note, "w:author")) : copy_string("^[");
    reader->depth_of_notes++;
    read_inside(reader, start, note, is_comment ? "<<}" : "]");
    reader->depth_of_notes--;
    reader->links = outer;
    free(start);
}

static void read_link(Reader *reader, const XmlNode *node)
{
    const char *target = xml_attribute(
        xml_index_find(reader->links, "Relationship", xml_attribute(node, "r:id")), "Target");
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
    read_inside(reader, xml_is(node, "m:oMath") ? "$" : "[", node,
                xml_is(node, "m:oMath") ? "$" : "]");
}

/* A fraction, a power or the like: the parts of each must not run together. */
static void read_operand(Reader *reader, const XmlNode *node)
{
    if (node->children)
        read_inside(reader,
                    xml_is(node, "m:sup")   ? "^{"
                    : xml_is(node, "m:sub") ? "_{"
                    : xml_is(node, "m:den") ? "/{"
                                            : "{",
                    node, "}");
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
        {"m:oMath", read_box},
        {"m:t", read_text},
        {"m:num", read_operand},
        {"m:den", read_operand},
        {"m:sup", read_operand},
        {"m:sub", read_operand},
        {"m:deg", read_operand},
        {"mc:AlternateContent", read_first_choice},
    };
    for (size_t i = 0; i < COUNT_OF(known) && node->name[0]; i++) {
        if (strcmp(node->name, known[i].name) == 0) {
            known[i].read(reader, node);
            return;
        }
    }
    if (node->name[0] && !list_starts(noise, bytes_of(node->name))) {
        compose_format(&reader->composer, xml_hash_of_tag(node, noise));
        read_children(reader, node);
    }
}

/* Of a file in the same folder as the part at `path`, for the caller to free. */
static char *path_beside(const char *path, const char *name, const char *ending)
{
    const int folder = name[0] == '/' ? 0 : (int)(file_name_of(path) - path);
    return format_string("%.*s%s%s", folder, path, name + (name[0] == '/'), ending);
}

static const XmlNode *read_links(Package *package, const char *path)
{
    char *name = format_string("_rels/%s", file_name_of(path));
    char *whole = path_beside(path, name, ".rels");
    const XmlNode *links = package_read(package, whole);
    free(whole);
    free(name);
    return links;
}

typedef struct {
    const XmlNode *root, *links;
    char *path;
} WordPart;

/* Reads the next part of that type, among the links from `*link` on of the part at `path`. */
static WordPart next_part(Package *package, const char *path, const XmlNode **link,
                          const char *type)
{
    for (; *link; *link = (*link)->next) {
        if (strcmp(file_name_of(xml_attribute(*link, "Type")), type) != 0)
            continue;
        WordPart part = {.path = path_beside(path, xml_attribute(*link, "Target"), "")};
        part.root = package_read(package, part.path);
        part.links = read_links(package, part.path);
        if (part.root)
            return part;
        free(part.path);
    }
    return (WordPart){0};
}

/* Adds the links of that part to `links`, which is optional. */
static const XmlNode *root_of(Package *package, const WordPart *main, const char *type,
                              XmlIndex *links)
{
    WordPart part =
        next_part(package, main->path, &(const XmlNode *){xml_children(main->links)}, type);
    if (links)
        xml_index_add(links, part.links, "Id");
    free(part.path);
    return part.root;
}

static void read_part(Reader *reader, const WordPart *part)
{
    XmlIndex links = {0};
    xml_index_add(&links, part->links, "Id");
    reader->links = &links;
    read_children(reader, part->root);
    reader->links = NULL;
    xml_index_free(&links);
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const WordPart *)a)->path, ((const WordPart *)b)->path);
}

/* Word lists them in any order. */
static void read_margins(Reader *reader, const WordPart *main, const char *type, const char *title)
{
    WordPart *parts = NULL;
    size_t count = 0;
    size_t capacity = 0;
    const XmlNode *link = xml_children(main->links);
    for (WordPart part; (part = next_part(&reader->package, main->path, &link, type)).root;) {
        parts = must_have(array_grow(parts, &capacity, count + 1, sizeof part));
        parts[count++] = part;
    }
    if (count > 0)
        qsort(parts, count, sizeof *parts, by_path);
    for (size_t i = 0; i < count; i++) {
        compose_margin(&reader->composer, title);
        read_part(reader, &parts[i]);
        free(parts[i].path);
    }
    free(parts);
}

static void read_all(Reader *reader, const WordPart *main)
{
    static const char *const notes[] = {"footnotes", "endnotes", "comments"};
    Package *package = &reader->package;
    const XmlNode *styles = root_of(package, main, "styles", NULL);
    const XmlNode *numbering = root_of(package, main, "numbering", NULL);
    index_word_styles(&reader->index, styles, numbering);
    traits_add(&reader->composer.document->traits,
               (Trait){ASPECT_STYLES, 1,
                       hash_mix(xml_hash(styles, noise), xml_hash(numbering, noise)), NULL});
    for (size_t i = 0; i < KINDS_OF_NOTE; i++)
        xml_index_add(&reader->index, root_of(package, main, notes[i], &reader->note_links[i]),
                      "w:id");
    read_part(reader, main);
    read_margins(reader, main, "header", "Page header");
    read_margins(reader, main, "footer", "Page footer");
    for (size_t i = 0; i < KINDS_OF_NOTE; i++)
        xml_index_free(&reader->note_links[i]);
    xml_index_free(&reader->index);
}

char *read_word(const Packed *file, Document *document)
{
    Reader reader = {.composer.document = document};
    package_open(&reader.package, file);
    const XmlNode *link = xml_children(read_links(&reader.package, ""));
    WordPart main = next_part(&reader.package, "", &link, "officeDocument");
    if (xml_is(main.root, "w:document"))
        read_all(&reader, &main);
    else
        package_fail(&reader.package,
                     "it is damaged, or is not from Word: its main part is missing");
    free(main.path);
    composer_finish(&reader.composer);
    return package_close(&reader.package, &document->traits);
}
