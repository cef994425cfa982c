#include "documents/word_file.h"

#include "base/array.h"
#include "language/word_list.h"
#include "os/die.h"

const char *const word_part_types[] = {"footnotes", "endnotes",  "comments",
                                       "styles",    "numbering", "officeDocument"};

const char word_noise[] =
    "w:rsid w:lang w:noProof w:proofErr w:lastRenderedPageBreak w:bookmark w:latentStyles w:nsid "
    "w:tmpl w:id w:moveFromRange w:moveToRange w:rPrChange w:pPrChange w:sectPrChange "
    "w:tblPrChange w:trPrChange w:tcPrChange w:tblGridChange w:commentRange w:hint w:numId "
    "w:author w:date r: id name paraId textId anchorId editId Ignorable space";

uint64_t hash_properties(const XmlNode *node)
{
    uint64_t hash = 0;
    for (const XmlNode *child = xml_children(node); child; child = child->next)
        if (child->name[0] && !list_starts(word_noise, bytes_of(child->name)))
            hash += xml_is_any(child, "w:rPr w:ins w:del") ? 0 : xml_hash(child, word_noise);
    return hash;
}

bool is_record_of_tracking(const XmlNode *node)
{
    const Bytes name = bytes_of(node->name);
    return xml_is(node, "w:del") ||
           (bytes_start_with(name, "w:") && bytes_end_with(name, "Change")) ||
           (name.size > strlen("w:cell") && set_has("mc", name.data[2]) &&
            list_starts("w:moveFrom w:moveToRange w:customXmlIns w:customXmlDel w:customXmlMove "
                        "w:cellIns w:cellDel w:cellMerge",
                        name));
}

bool is_tracked_as_deleted(const XmlNode *properties)
{
    return xml_child(properties, "w:del") || xml_child(properties, "w:moveFrom") ||
           xml_child(properties, "w:cellDel");
}

char *path_of_target(const char *path, const XmlNode *link)
{
    Bytes target = bytes_of(xml_attribute(link, "Target"));
    size_t folder = bytes_take_prefix(&target, "/") ? 0 : (size_t)(file_name_of(path) - path);
    while (bytes_take_prefix(&target, "../"))
        for (folder -= folder > 0; folder > 0 && path[folder - 1] != '/';)
            folder--;
    return format_string("%.*s%s", (int)folder, path, target.data);
}

char *path_of_links(const char *path)
{
    const char *name = file_name_of(path);
    return format_string("%.*s_rels/%s.rels", (int)(name - path), path, name);
}

static const XmlNode *read_links(Package *package, const char *path)
{
    char *whole = path_of_links(path);
    const XmlNode *links = package_read(package, whole);
    free(whole);
    return links;
}

/* Reads the next part of that type, among the links from `*link` on of the part at `path`. */
static WordPart next_part(Package *package, const char *path, const XmlNode **link,
                          const char *type)
{
    for (; *link; *link = (*link)->next) {
        if (strcmp(file_name_of(xml_attribute(*link, "Type")), type) != 0)
            continue;
        WordPart part = {.link = *link, .type = type, .path = path_of_target(path, *link)};
        part.root = package_read(package, part.path);
        part.links = read_links(package, part.path);
        if (part.root) {
            xml_index_add(&part.by_id, part.links, "Id");
            return part;
        }
        free(part.path);
    }
    return (WordPart){0};
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const WordPart *)a)->path, ((const WordPart *)b)->path);
}

/* Word lists them in any order. */
static void find_margins(WordFile *file)
{
    static const char *const types[] = {"header", "footer"};
    const WordPart *main = &file->parts[MAIN_PART];
    size_t capacity = 0;
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        const XmlNode *link = xml_children(main->links);
        for (WordPart part; (part = next_part(&file->package, main->path, &link, types[i])).root;) {
            file->margins = must_have(
                array_grow(file->margins, &capacity, file->margin_count + 1, sizeof part));
            file->margins[file->margin_count++] = part;
        }
    }
    if (file->margin_count > 0)
        qsort(file->margins, file->margin_count, sizeof(WordPart), by_path);
}

void word_file_open(WordFile *file, const Packed *packed, XmlPool *pool)
{
    *file = (WordFile){0};
    Package *package = &file->package;
    WordPart *parts = file->parts;
    package_open(package, packed, pool);
    const XmlNode *link = xml_children(read_links(package, ""));
    parts[MAIN_PART] = next_part(package, "", &link, word_part_types[MAIN_PART]);
    if (!xml_is(parts[MAIN_PART].root, "w:document"))
        package_fail(package, "it is damaged, or is not from Word: its main part is missing");
    for (WordPartKind kind = FOOTNOTES; kind < MAIN_PART; kind++) {
        link = xml_children(parts[MAIN_PART].links);
        parts[kind] = next_part(package, parts[MAIN_PART].path, &link, word_part_types[kind]);
        xml_index_add(&file->index, parts[kind].root,
                      kind == STYLES      ? "w:styleId"
                      : kind == NUMBERING ? "w:numId"
                                          : "w:id");
    }
    xml_index_add(&file->index, parts[NUMBERING].root, "w:abstractNumId");
    find_margins(file);
}

char *word_file_close(WordFile *file, Traits *traits)
{
    for (size_t i = 0; i < KINDS_OF_PART + file->margin_count; i++) {
        WordPart *part = i < KINDS_OF_PART ? &file->parts[i] : &file->margins[i - KINDS_OF_PART];
        xml_index_free(&part->by_id);
        free(part->path);
    }
    free(file->margins);
    xml_index_free(&file->index);
    return package_close(&file->package, traits);
}

const XmlNode *link_of(const WordPart *part, const char *id)
{
    return xml_index_find(&part->by_id, "Relationship", id);
}

WordPartKind part_of_note(const XmlNode *reference)
{
    return xml_is(reference, "w:commentReference")   ? COMMENTS
           : xml_is(reference, "w:endnoteReference") ? ENDNOTES
                                                     : FOOTNOTES;
}

const XmlNode *take_note(WordFile *file, const XmlNode *reference)
{
    static const char *const elements[] = {"w:footnote", "w:endnote", "w:comment"};
    return xml_index_take(&file->index, elements[part_of_note(reference)],
                          xml_attribute(reference, "w:id"));
}
