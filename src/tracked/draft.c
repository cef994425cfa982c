#include "tracked/draft.h"

#include "base/array.h"
#include "base/hash.h"
#include "language/word_list.h"
#include "os/die.h"
#include "packed/zip_writer.h"

static const char declaration[] = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

static DraftPart *find_part(const Draft *draft, const char *path)
{
    const TallyRow *row = tally_find(&draft->by_path, hash_of_path(path));
    return row ? tally_pointer(row) : NULL;
}

static DraftPart *part_at(Draft *draft, const char *path)
{
    DraftPart *part = find_part(draft, path);
    if (part)
        return part;
    part = must_have(malloc(sizeof *part));
    *part = (DraftPart){copy_string(path), content_empty(), .next = draft->parts};
    tally_set_pointer(must_tally(&draft->by_path, hash_of_path(path)), part);
    return draft->parts = part;
}

void draft_put(Draft *draft, const char *path, Content content)
{
    content_replace(&part_at(draft, path)->whole, content);
}

bool draft_has(const Draft *draft, const char *path)
{
    return find_part(draft, path) || package_find(&draft->files[NEW].package, path);
}

Output *draft_add_to(Draft *draft, const char *path, const char *empty, Turn turn)
{
    DraftPart *part = part_at(draft, path);
    if (!part->additions) {
        part->additions = must_have(array_new(TURNS, sizeof(Capture)));
        part->empty = empty;
        for (Turn each = FIRST_TURN; each < TURNS; each++)
            capture_start(&part->additions[each]);
    }
    return &part->additions[turn].out;
}

/* A reader that does not know one of these namespaces passes over what is in it. */
static void write_ignorable(const Draft *draft, Output *out, const XmlNode *root)
{
    char *all = copy_string(xml_attribute(root, "mc:Ignorable"));
    const char *others = xml_attribute(draft->files[OLD].parts[MAIN_PART].root, "mc:Ignorable");
    for (Bytes prefix; list_next(&others, &prefix) && (prefix.size > 0 || others[-1] == ' ');) {
        if (list_has(all, prefix))
            continue;
        char *longer =
            format_string("%s%s%.*s", all, all[0] ? " " : "", (int)prefix.size, prefix.data);
        free(all);
        all = longer;
    }
    if (all[0])
        xml_write_attribute(out, "mc:Ignorable", all);
    free(all);
}

void draft_write_root(const Draft *draft, Output *out, const XmlNode *root)
{
    output_string(out, declaration);
    xml_write_start(out, root, "mc:Ignorable");
    const Words spaces = draft->pool->namespaces.words;
    const bool is_words = bytes_start_with(bytes_of(root->name), "w:");
    for (size_t i = 0; i < spaces.count; i += 2) {
        char *name = format_string("xmlns:%s", spaces.items[i]);
        if (is_words
                ? !is_one_of(name, "xmlns:xml")
                : strncmp(xml_spelling(root->name), spaces.items[i], strlen(spaces.items[i])) == 0)
            xml_write_attribute(out, name, spaces.items[i + 1]);
        free(name);
    }
    if (is_words)
        write_ignorable(draft, out, root);
    output_byte(out, '>');
}

static void copy_whole(Output *out, const XmlNode *node)
{
    if (!node->name[0]) {
        xml_write_text(out, node->text);
        return;
    }
    xml_write_start(out, node, NULL);
    output_byte(out, '>');
    for (const XmlNode *child = node->children; child; child = child->next)
        copy_whole(out, child);
    xml_write_end(out, node);
}

/* The additions go last; but Word wants its kinds of list before the lists themselves. */
static char *apply_additions(Draft *draft, DraftPart *part)
{
    const Package *package = &draft->files[NEW].package;
    const Member *member = package_find(package, part->path);
    const char *reason;
    const XmlNode *root = xml_parse(
        draft->pool, member ? package_bytes(package, member) : bytes_of(part->empty), &reason);
    Capture capture;
    Output *out = capture_start(&capture);
    if (root)
        draft_write_root(draft, out, root);
    const XmlNode *child = xml_children(root);
    for (; child && !xml_is_any(child, "w:num w:numIdMacAtCleanup"); child = child->next)
        copy_whole(out, child);
    for (Turn turn = FIRST_TURN; turn < TURNS; turn++) {
        Content added = capture_finish(&part->additions[turn]);
        output_bytes(out, added.bytes);
        content_free(&added);
    }
    for (; child; child = child->next)
        copy_whole(out, child);
    if (root)
        xml_write_end(out, root);
    content_replace(&part->whole, capture_finish(&capture));
    return root
               ? NULL
               : format_string("%s: its part %s is damaged: %s", package->name, part->path, reason);
}

char *draft_finish(Draft *draft, Output *out)
{
    const Package *package = &draft->files[NEW].package;
    ZipFile *files =
        must_have(array_new(package->members.count + draft->by_path.used, sizeof *files));
    size_t count = 0;
    char *trouble = NULL;
    for (DraftPart *part = draft->parts; part; part = part->next) {
        char *own = part->additions ? apply_additions(draft, part) : NULL;
        free(own ? trouble : NULL);
        trouble = own ? own : trouble;
    }
    for (size_t i = 0; i < package->members.count; i++) {
        const Member *member = &package->members.items[i];
        const DraftPart *part = find_part(draft, member->path);
        if (package_find(package, member->path) == member && member->path[0] &&
            !bytes_end_with(bytes_of(member->path), "/"))
            files[count++] =
                (ZipFile){member->path, part ? part->whole.bytes : package_bytes(package, member)};
    }
    for (const DraftPart *part = draft->parts; part; part = part->next)
        if (!package_find(package, part->path))
            files[count++] = (ZipFile){part->path, part->whole.bytes};
    trouble = trouble ? trouble : write_zip(out, files, count);
    for (DraftPart *next; draft->parts; draft->parts = next) {
        next = draft->parts->next;
        content_free(&draft->parts->whole);
        free(draft->parts->additions);
        free(draft->parts->path);
        free(draft->parts);
    }
    free(files);
    tally_free(&draft->by_path);
    return trouble;
}
