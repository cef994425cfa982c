/* A .odt. An element that is not known here is only formatting, and what is in it is read on. */
#include "base/hash.h"
#include "documents/composer.h"
#include "documents/package.h"
#include "documents/xml_index.h"
#include "language/word_list.h"
#include "os/die.h"

#include <stdlib.h>

/* Names and numbers that are made anew at each saving, and marks that do not show. */
static const char noise[] =
    "rsid paragraph-rsid id style:name text:id text:name text:style-name table:name "
    "table:style-name draw:name draw:style-name draw:text-style-name draw:z-index office:name "
    "text:continue-list text:soft-page-break text:bookmark text:sequence-decls text:change "
    "office:forms office:annotation-end text:note-citation language country xlink:href date "
    "creator";

enum { LEVELS = 10 };

typedef struct {
    Composer composer;
    XmlIndex styles;
    Tally formats;       /* the two halves of the hash of each style that has been used */
    uint64_t format;     /* of the text that is being read */
    const XmlNode *list; /* its style */
    size_t list_depth;
    bool starts_item;
    bool is_in_text, follows_space;
} Reader;

static void read_node(Reader *reader, const XmlNode *node);

static void read_children(Reader *reader, const XmlNode *node)
{
    for (const XmlNode *child = xml_children(node); child; child = child->next)
        read_node(reader, child);
}

static void add_string(Reader *reader, const char *text)
{
    compose_text(&reader->composer, bytes_of(text), reader->format);
    reader->follows_space = false;
}

static void read_inside(Reader *reader, const char *start, const XmlNode *node, const char *end)
{
    const bool was_in_text = reader->is_in_text;
    reader->is_in_text = false;
    compose_start_inside(&reader->composer, start);
    read_children(reader, node);
    compose_end_inside(&reader->composer, end);
    reader->is_in_text = was_in_text;
    reader->follows_space = false;
}

/* Automatic styles are numbered anew at each saving, so they go by what they say. */
static uint64_t format_of(Reader *reader, const XmlNode *node, const char *attribute)
{
    const char *name = xml_attribute(node, attribute);
    const XmlNode *style = xml_index_find(&reader->styles, "style:style", name);
    const uint64_t key = hash_bytes(bytes_of(name), 0);
    if (!style)
        return name[0] ? key : 0;
    uint32_t *halves = must_tally(&reader->formats, key)->count;
    if (halves[2]++ == 0) {
        const char *parent = xml_attribute(style, "style:parent-style-name");
        uint64_t hash = parent[0] ? hash_bytes(bytes_of(parent), 0) : 0;
        /* One that has only noise is as its parent. */
        for (const XmlNode *each = style->children; each; each = each->next)
            if (xml_hash(each, noise) != hash_bytes(bytes_of(each->name), 0))
                hash += xml_hash(each, noise);
        halves[0] = (uint32_t)(hash >> 32);
        halves[1] = (uint32_t)hash;
    }
    return (uint64_t)halves[0] << 32 | halves[1];
}

/* A run of white space is one space, as in HTML. */
static void read_text(Reader *reader, Bytes text)
{
    for (size_t at = 0, end; at < text.size && reader->is_in_text; at = end) {
        const bool is_blank = is_space(text.data[at]);
        for (end = at + 1; end < text.size && !is_blank && !is_space(text.data[end]);)
            end++;
        if (!is_blank || !reader->follows_space)
            compose_text(&reader->composer, is_blank ? bytes_of(" ") : bytes_slice(text, at, end),
                         reader->format);
        reader->follows_space = is_blank;
    }
}

static ParagraphRole role_of(const Reader *reader, const XmlNode *node)
{
    if (xml_is(node, "text:h"))
        return (ParagraphRole){
            HEADING,
            .level = MAX(number_up_to(xml_attribute(node, "text:outline-level"), LEVELS), 1) - 1};
    if (!reader->starts_item)
        return (ParagraphRole){0};
    const XmlNode *level = xml_children(reader->list);
    for (size_t i = 0;
         level && number_up_to(xml_attribute(level, "text:level"), LEVELS) != reader->list_depth;
         i++)
        level = i < (size_t)4 * LEVELS ? level->next : NULL;
    return (ParagraphRole){xml_is(level, "text:list-level-style-number") ? NUMBERED_ITEM : BULLET,
                           .level = MIN(MAX(reader->list_depth, 1), LEVELS) - 1};
}

static void read_paragraph(Reader *reader, const XmlNode *node)
{
    const ParagraphRole role = role_of(reader, node);
    const bool was_in_text = reader->is_in_text;
    reader->starts_item = false;
    reader->is_in_text = reader->follows_space = true;
    compose_format(&reader->composer, format_of(reader, node, "text:style-name"));
    read_children(reader, node);
    compose_end_paragraph(&reader->composer, role);
    reader->is_in_text = was_in_text;
}

static void read_span(Reader *reader, const XmlNode *node)
{
    const uint64_t outer = reader->format;
    reader->format += format_of(reader, node, "text:style-name");
    read_children(reader, node);
    reader->format = outer;
}

static void read_space(Reader *reader, const XmlNode *node)
{
    enum { MOST_SPACES = 100 };
    const size_t count = MAX(number_up_to(xml_attribute(node, "text:c"), MOST_SPACES), 1);
    if (xml_is(node, "text:line-break"))
        compose_line_break(&reader->composer);
    for (size_t i = 0; i < count && !xml_is(node, "text:line-break"); i++)
        add_string(reader, xml_is(node, "text:tab") ? "\t" : " ");
}

static void read_list(Reader *reader, const XmlNode *node)
{
    const XmlNode *outer = reader->list;
    const XmlNode *own =
        xml_index_find(&reader->styles, "text:list-style", xml_attribute(node, "text:style-name"));
    reader->list = own ? own : outer;
    reader->list_depth++;
    for (const XmlNode *item = node->children; item; item = item->next) {
        reader->starts_item = xml_is(item, "text:list-item");
        read_children(reader, item);
    }
    reader->starts_item = false;
    reader->list_depth--;
    reader->list = outer;
}

static void read_row(Reader *reader, const XmlNode *node)
{
    read_inside(reader, "|", node, "");
    compose_end_paragraph(&reader->composer, (ParagraphRole){TABLE_ROW, .level = 0});
}

static void read_cell(Reader *reader, const XmlNode *node)
{
    compose_format(&reader->composer,
                   xml_hash_of_tag(node, noise) + format_of(reader, node, "table:style-name"));
    /* What is in a cell that is repeated is read once, or cells in cells could multiply it. */
    const size_t count =
        number_up_to(xml_attribute(node, "table:number-columns-repeated"), MOST_COLUMNS);
    const bool is_covered = xml_is(node, "table:covered-table-cell");
    read_inside(reader, " ", is_covered ? NULL : node, " |");
    for (size_t i = 1; i < count; i++)
        read_inside(reader, xml_children(xml_child(node, "text:p")) && !is_covered ? " 〃" : " ",
                    NULL, " |");
}

static void read_note(Reader *reader, const XmlNode *node)
{
    read_inside(reader, "^[", node, "]");
}

static void read_comment(Reader *reader, const XmlNode *node)
{
    const XmlNode *author = xml_children(xml_child(node, "creator"));
    char *start = format_string("{>>%s: ", author ? author->text.data : "");
    read_inside(reader, start, node, "<<}");
    free(start);
}

static void read_link(Reader *reader, const XmlNode *node)
{
    const char *target = xml_attribute(node, "xlink:href");
    const bool leads_out = target[0] && target[0] != '#';
    add_string(reader, leads_out ? "[" : "");
    read_children(reader, node);
    if (leads_out) {
        add_string(reader, "](");
        add_string(reader, target);
        add_string(reader, ")");
    }
}

static void read_frame(Reader *reader, const XmlNode *node)
{
    compose_format(&reader->composer, xml_hash_of_tag(node, noise));
    read_inside(reader, xml_child(node, "draw:text-box") ? "[" : "![", node, "]");
}

static void read_description(Reader *reader, const XmlNode *node)
{
    for (const XmlNode *child = node->children; child; child = child->next)
        compose_text(&reader->composer, child->text, 0);
}

/* Deleted text is kept only in there. */
static void read_tracked(Reader *reader, const XmlNode *node)
{
    reader->composer.document->has_tracked_changes |=
        xml_child(node, "text:changed-region") != NULL;
}

static void read_node(Reader *reader, const XmlNode *node)
{
    static const struct {
        const char *name;
        void (*read)(Reader *, const XmlNode *);
    } known[] = {
        {"text:span", read_span},        {"text:p", read_paragraph},
        {"text:h", read_paragraph},      {"text:s", read_space},
        {"text:tab", read_space},        {"text:line-break", read_space},
        {"text:list", read_list},        {"table:table-row", read_row},
        {"table:table-cell", read_cell}, {"table:covered-table-cell", read_cell},
        {"text:note", read_note},        {"office:annotation", read_comment},
        {"text:a", read_link},           {"draw:frame", read_frame},
        {"desc", read_description},      {"text:tracked-changes", read_tracked},
    };
    read_text(reader, node->text);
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

/* Each part has automatic styles of its own. */
static void use_styles(Reader *reader, const XmlNode *part, const XmlNode *styles)
{
    xml_index_free(&reader->styles);
    tally_free(&reader->formats);
    reader->styles = (XmlIndex){0};
    reader->formats = (Tally){0};
    for (const XmlNode *each = xml_children(xml_child(styles, "office:styles")); each;
         each = each->next)
        if (xml_is(each, "text:list-style"))
            xml_index_add_one(&reader->styles, each, "style:name");
    xml_index_add(&reader->styles, xml_child(part, "office:automatic-styles"), "style:name");
}

static void read_margins(Reader *reader, const XmlNode *styles)
{
    for (const XmlNode *page = xml_children(xml_child(styles, "office:master-styles")); page;
         page = page->next) {
        for (const XmlNode *margin = page->children; margin; margin = margin->next) {
            compose_margin(&reader->composer,
                           strstr(margin->name, "header") ? "Page header" : "Page footer");
            read_children(reader, margin);
        }
    }
}

static bool is_encrypted(const XmlNode *manifest)
{
    const XmlNode *entry = xml_children(manifest);
    while (entry && !xml_child(entry, "encryption-data"))
        entry = entry->next;
    return entry != NULL;
}

char *read_open_document(const Packed *file, Document *document)
{
    Package package;
    XmlPool pool = {0};
    package_open(&package, file, &pool);
    if (is_encrypted(package_read(&package, "META-INF/manifest.xml")))
        package_fail(&package, "it is encrypted");
    const XmlNode *content = package_read(&package, "content.xml");
    const XmlNode *styles = package_read(&package, "styles.xml");
    const XmlNode *body = xml_child(xml_child(content, "office:body"), "office:text");
    if (!body)
        package_fail(&package, "it is damaged, or is not a text document: its body is missing");
    Reader reader = {.composer.document = document};
    use_styles(&reader, content, styles);
    read_children(&reader, body);
    use_styles(&reader, styles, styles);
    read_margins(&reader, styles);
    traits_add(&document->traits,
               (Trait){ASPECT_STYLES, 1,
                       hash_mix(xml_hash(xml_child(styles, "office:styles"), noise),
                                xml_hash(xml_child(styles, "office:automatic-styles"), noise)),
                       NULL});
    xml_index_free(&reader.styles);
    tally_free(&reader.formats);
    composer_finish(&reader.composer);
    xml_pool_free(&pool);
    return package_close(&package, &document->traits);
}
