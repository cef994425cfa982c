#include "tracked/copying.h"

#include "base/hash.h"
#include "language/word_list.h"
#include "os/die.h"

#include <stdlib.h>
#include <strings.h>

enum { LONGEST_CHAIN = 16 };

static const char types_path[] = "[Content_Types].xml";

static TallyRow *row_for(Imports *imports, const char *what, const char *name)
{
    return must_tally(&imports->adopted, hash_bytes(bytes_of(name), hash_bytes(bytes_of(what), 0)));
}

static const char *adopted(Imports *imports, const char *what, const char *name)
{
    return tally_pointer(row_for(imports, what, name));
}

/* Takes over `as`. */
static const char *adopt(Imports *imports, const char *what, const char *name, char *as)
{
    command_line_adopt(&imports->names, as);
    tally_set_pointer(row_for(imports, what, name), as);
    return as;
}

static void add_type(Imports *imports, const char *old_path, const char *path)
{
    const char *dot = strrchr(old_path, '.');
    const char *type = "application/octet-stream";
    for (const XmlNode *each = xml_children(imports->types); each; each = each->next) {
        const char *name = xml_attribute(each, "PartName");
        const bool is_own = name[0] && strcasecmp(name + 1, old_path) == 0;
        if (is_own || (dot && strcasecmp(xml_attribute(each, "Extension"), dot + 1) == 0))
            type = xml_attribute(each, "ContentType");
        if (is_own)
            break;
    }
    Output *out = draft_add_to(
        imports->draft, types_path,
        "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'/>",
        FIRST_TURN);
    char *name = format_string("/%s", path);
    output_string(out, "<Override");
    xml_write_attribute(out, "PartName", name);
    xml_write_attribute(out, "ContentType", type);
    output_string(out, "/>");
    free(name);
}

static const char *adopt_file(Imports *imports, const char *old_path);

/* Gives the draft's part at `to` a link like that of the old part at `from`. */
static void add_link(Imports *imports, const char *from, const char *to, const XmlNode *link,
                     const char *id, const char *path)
{
    const bool leads_out = xml_attribute(link, "TargetMode")[0] == 'E';
    char *old_path = path_of_target(from, link);
    path = path ? path : leads_out ? NULL : adopt_file(imports, old_path);
    const size_t folder = (size_t)(file_name_of(to) - to);
    char *target = !path                            ? copy_string(xml_attribute(link, "Target"))
                   : strncmp(path, to, folder) == 0 ? copy_string(path + folder)
                                                    : format_string("/%s", path);
    char *links = path_of_links(to);
    Output *out = draft_add_to(
        imports->draft, links,
        "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'/>",
        FIRST_TURN);
    output_string(out, "<Relationship");
    xml_write_attribute(out, "Id", id);
    xml_write_attribute(out, "Type", xml_attribute(link, "Type"));
    xml_write_attribute(out, "Target", target);
    output_string(out, path ? "/>" : " TargetMode=\"External\"/>");
    free(links);
    free(target);
    free(old_path);
}

static char *free_path_like(const Imports *imports, const char *path)
{
    const char *name = file_name_of(path);
    for (size_t number = imports->names.words.count;; number++) {
        char *made = format_string("%.*sold%zu-%s", (int)(name - path), path, number, name);
        if (!draft_has(imports->draft, made))
            return made;
        free(made);
    }
}

/* Copies an image or the like, with the parts that it links to. NULL if it is missing. */
static const char *adopt_file(Imports *imports, const char *old_path)
{
    const Package *old = &imports->draft->files[OLD].package;
    const Member *member = package_find(old, old_path);
    if (!member || adopted(imports, "file", old_path) || imports->depth == LONGEST_CHAIN)
        return adopted(imports, "file", old_path);
    const char *path = adopt(imports, "file", old_path, free_path_like(imports, old_path));
    draft_put(imports->draft, path, content_copy(package_bytes(old, member)));
    add_type(imports, old_path, path);
    char *links_path = path_of_links(old_path);
    const Member *links = package_find(old, links_path);
    const char *reason;
    imports->depth++;
    for (const XmlNode *link = links ? xml_children(xml_parse(imports->draft->pool,
                                                              package_bytes(old, links), &reason))
                                     : NULL;
         link; link = link->next)
        if (link->name[0])
            add_link(imports, old_path, path, link, xml_attribute(link, "Id"), NULL);
    imports->depth--;
    free(links_path);
    return path;
}

/* The new file may be a redline itself, so its size makes the ids unlike any that it has. */
static char *new_link_id(const Imports *imports)
{
    return format_string("old%xn%zu",
                         (unsigned)imports->draft->files[NEW].package.contents.bytes.size,
                         imports->names.words.count);
}

static const char *adopt_link(const Copying *copying, const char *id)
{
    Imports *imports = copying->imports;
    const XmlNode *link = link_of(copying->from, id);
    if (link && !adopted(imports, copying->to, id))
        add_link(imports, copying->from->path, copying->to, link,
                 adopt(imports, copying->to, id, new_link_id(imports)), NULL);
    return link ? adopted(imports, copying->to, id) : "";
}

const char *adopt_part(Imports *imports, WordPartKind kind)
{
    const WordPart *old = imports->draft->files[OLD].parts;
    const WordPart *new = imports->draft->files[NEW].parts;
    const char *path =
        new[kind].root ? new[kind].path : adopted(imports, "part", word_part_types[kind]);
    if (path)
        return path;
    const char *main = new[MAIN_PART].path;
    char *usual =
        format_string("%.*s%s.xml", (int)(file_name_of(main) - main), main, word_part_types[kind]);
    path = adopt(imports, "part", word_part_types[kind],
                 draft_has(imports->draft, usual) ? free_path_like(imports, usual)
                                                  : copy_string(usual));
    add_type(imports, old[kind].path, path);
    char *id = new_link_id(imports);
    add_link(imports, "", main, old[kind].link, id, path);
    free(id);
    free(usual);
    return path;
}

/* A copy of a style or a list may add others to the same part, so it is made apart. */
static void add_definition(Imports *imports, WordPartKind kind, Turn turn, const XmlNode *node)
{
    const Copying copying = {imports, &imports->draft->files[OLD].parts[kind],
                             adopt_part(imports, kind)};
    Capture capture;
    imports->depth++;
    copy_node(&copying, capture_start(&capture), node);
    imports->depth--;
    Content copy = capture_finish(&capture);
    output_bytes(draft_add_to(imports->draft, copying.to,
                              kind == STYLES ? "<styles xmlns='/wordprocessingml/main'/>"
                                             : "<numbering xmlns='/wordprocessingml/main'/>",
                              turn),
                 copy.bytes);
    content_free(&copy);
}

/* A style's name is the same in every language, but its id is not. */
static const char *adopt_style(Imports *imports, const char *id)
{
    const WordFile *files = imports->draft->files;
    const XmlNode *style = xml_index_find(&files[OLD].index, "w:style", id);
    if (!style || xml_index_find(&files[NEW].index, "w:style", id) ||
        imports->depth == LONGEST_CHAIN)
        return id;
    if (adopted(imports, "style", id))
        return adopted(imports, "style", id);
    const XmlNode *twin = xml_children(files[NEW].parts[STYLES].root);
    while (twin && !(xml_is(twin, "w:style") &&
                     strcasecmp(xml_value(twin, "w:name"), xml_value(style, "w:name")) == 0))
        twin = twin->next;
    const char *as =
        adopt(imports, "style", id, copy_string(twin ? xml_attribute(twin, "w:styleId") : id));
    if (!twin)
        add_definition(imports, STYLES, FIRST_TURN, style);
    return as;
}

/* `element` is w:num for a list, or w:abstractNum for its kind. */
static const char *adopt_list(Imports *imports, const char *element, const char *id)
{
    const WordFile *files = imports->draft->files;
    const XmlNode *list = xml_index_find(&files[OLD].index, element, id);
    if (adopted(imports, element, id))
        return adopted(imports, element, id);
    if (!list || imports->depth == LONGEST_CHAIN)
        return "0";
    char *unused = NULL;
    for (size_t number = files[NEW].index.count + imports->names.words.count + 1;
         !unused || xml_index_find(&files[NEW].index, element, unused) ||
         adopted(imports, "taken", unused);
         number++) {
        free(unused);
        unused = format_string("%zu", number);
    }
    adopt(imports, "taken", unused, copy_string(""));
    adopt(imports, element, id, unused);
    add_definition(imports, NUMBERING, xml_is(list, "w:num") ? SECOND_TURN : FIRST_TURN, list);
    return unused;
}

void pair_lists(Imports *imports, const XmlNode *old_properties, const XmlNode *new_properties)
{
    const char *old = xml_value(xml_child(old_properties, "w:numPr"), "w:numId");
    const char *new = xml_value(xml_child(new_properties, "w:numPr"), "w:numId");
    if (old[0] && new[0] && !adopted(imports, "w:num", old))
        adopt(imports, "w:num", old, copy_string(new));
}

/* What an attribute of the old file's becomes. NULL to leave it out. */
static const char *adopt_value(const Copying *copying, const XmlNode *node, const char *name,
                               const char *value)
{
    enum { BEYOND_THE_NEW = 1 << 30 };
    Imports *imports = copying->imports;
    const bool is_value = strcmp(name, "w:val") == 0;
    if (bytes_start_with(bytes_of(name), "r:") || is_one_of(name, "relid"))
        return adopt_link(copying, value);
    if (is_value &&
        xml_is_any(node, "w:pStyle w:rStyle w:tblStyle w:basedOn w:next w:link w:numStyleLink"))
        return adopt_style(imports, value);
    if (is_value ? xml_is(node, "w:numId") : strcmp(name, "w:numId") == 0)
        return adopt_list(imports, "w:num", value);
    if (is_value ? xml_is(node, "w:abstractNumId") : strcmp(name, "w:abstractNumId") == 0)
        return adopt_list(imports, "w:abstractNum", value);
    if (xml_is(node, "wp:docPr") && strcmp(name, "id") == 0)
        return adopt(imports, "", "",
                     format_string("%zu", BEYOND_THE_NEW + imports->names.words.count));
    return is_one_of(name, "paraId textId anchorId durableId w:default") ? NULL : value;
}

void copy_start(const Copying *copying, Output *out, const XmlNode *node)
{
    output_byte(out, '<');
    output_string(out, xml_spelling(node->name));
    for (const char *const *each = node->attributes; *each; each += 2) {
        const char *value = copying->from ? adopt_value(copying, node, each[0], each[1]) : each[1];
        if (value)
            xml_write_attribute(out, xml_spelling(each[0]), value);
    }
}

void copy_children(const Copying *copying, Output *out, const XmlNode *node, const char *left_out)
{
    for (const XmlNode *child = xml_children(node); child; child = child->next)
        if (!xml_is_any(child, left_out))
            copy_node(copying, out, child);
}

void copy_node(const Copying *copying, Output *out, const XmlNode *node)
{
    /* Of the old file's, these would have twins, or name what is not there. */
    static const char only_in_new[] = "w:bookmark w:comment w:perm w:sectPr w:footnoteReference "
                                      "w:endnoteReference w:nsid w:lvlPicBulletId w:id";
    if (!node || is_record_of_tracking(node) ||
        (copying->from && list_starts(only_in_new, bytes_of(node->name))))
        return;
    if (!node->name[0]) {
        xml_write_text(out, node->text);
    } else if (xml_is(node, "w:ins") || xml_is(node, "w:moveTo")) {
        copy_children(copying, out, node, NULL);
    } else {
        copy_start(copying, out, node);
        output_string(out, node->children ? ">" : "/>");
        copy_children(copying, out, node, NULL);
        if (node->children)
            xml_write_end(out, node);
    }
}

void imports_free(Imports *imports)
{
    tally_free(&imports->adopted);
    command_line_free(&imports->names);
}
