#include "tracked/tracked.h"

#include "base/array.h"
#include "documents/composer.h"
#include "os/die.h"
#include "tracked/weave.h"

/* Those that have a type are the lines above the notes, and are not called. */
static bool is_separator(const XmlNode *note)
{
    return !is_one_of(xml_attribute(note, "w:type"), "normal") && xml_attribute(note, "w:type")[0];
}

static Side side_with(const Loom *loom, WordPartKind kind)
{
    return loom->files[NEW].parts[kind].root ? NEW : OLD;
}

static void start_notes(Loom *loom, WordPartKind kind)
{
    Notes *notes = &loom->notes[kind];
    capture_start(&notes->written);
    notes->next_id = 1;
    for (const XmlNode *note = xml_children(loom->files[side_with(loom, kind)].parts[kind].root);
         note; note = note->next)
        if (is_separator(note))
            notes->next_id =
                MAX(notes->next_id, number_up_to(xml_attribute(note, "w:id"), INT16_MAX) + 1);
}

static void finish_notes(Loom *loom, WordPartKind kind)
{
    Content written = capture_finish(&loom->notes[kind].written);
    if (loom->notes[kind].has_any) {
        const Side side = side_with(loom, kind);
        const WordPart *part = &loom->files[side].parts[kind];
        const Copying copying = {&loom->imports, side == OLD ? part : NULL,
                                 adopt_part(&loom->imports, kind)};
        Capture capture;
        Output *out = capture_start(&capture);
        draft_write_root(loom->imports.draft, out, part->root);
        for (const XmlNode *note = part->root->children; note; note = note->next)
            if (is_separator(note))
                copy_node(&copying, out, note);
        output_bytes(out, written.bytes);
        xml_write_end(out, part->root);
        draft_put(loom->imports.draft, copying.to, capture_finish(&capture));
    }
    content_free(&written);
}

/* A header or a footer where a section names it. */
typedef struct {
    const WordPart *part;
    const char *pages; /* such as "first" or "even" */
    bool is_taken;
} Margin;

typedef struct {
    Margin *items;
    size_t count, capacity;
} Margins;

static void find_margins(const WordFile *file, const XmlNode *outer, Margins *margins)
{
    for (const XmlNode *node = xml_children(outer); node; node = node->next) {
        if (!xml_is(outer, "w:sectPr")) {
            if (!xml_is(node, "w:r"))
                find_margins(file, node, margins);
            continue;
        }
        const XmlNode *link = link_of(&file->parts[MAIN_PART], xml_attribute(node, "r:id"));
        const WordPart *part = NULL;
        for (size_t i = 0; i < file->margin_count; i++)
            part = file->margins[i].link == link ? &file->margins[i] : part;
        for (size_t i = 0; i < margins->count && part; i++)
            part = margins->items[i].part == part ? NULL : part;
        if (!part)
            continue;
        margins->items = must_have(
            array_grow(margins->items, &margins->capacity, margins->count + 1, sizeof(Margin)));
        margins->items[margins->count++] = (Margin){part, xml_attribute(node, "w:type"), false};
    }
}

static bool has_text(const XmlNode *node)
{
    bool has = xml_is_any(node, "w:t w:drawing w:pict");
    for (const XmlNode *child = xml_children(node); child && !has; child = child->next)
        has = has_text(child);
    return has;
}

/* Each pairs with the first that is left for the same pages. */
static void weave_margins(Loom *loom)
{
    Margins margins[SIDES] = {0};
    for (Side side = OLD; side < SIDES; side++)
        find_margins(&loom->files[side], loom->files[side].parts[MAIN_PART].root, &margins[side]);
    for (size_t i = 0; i < margins[NEW].count; i++) {
        const Margin *new = &margins[NEW].items[i];
        const WordPart *partner = NULL;
        for (size_t j = 0; j < margins[OLD].count && !partner; j++) {
            Margin *old = &margins[OLD].items[j];
            if (!old->is_taken && strcmp(old->part->type, new->part->type) == 0 &&
                strcmp(old->pages, new->pages) == 0) {
                old->is_taken = true;
                partner = old->part;
            }
        }
        if (partner || has_text(new->part->root))
            weave(loom, partner, new->part);
    }
    for (size_t i = 0; i < margins[OLD].count; i++)
        if (!margins[OLD].items[i].is_taken && has_text(margins[OLD].items[i].part->root))
            loom->untracked |= UNTRACKED_MARGINS;
    free(margins[OLD].items);
    free(margins[NEW].items);
}

static bool parts_differ(const WordFile files[SIDES], WordPartKind kind)
{
    const XmlNode *old = files[OLD].parts[kind].root;
    const XmlNode *new = files[NEW].parts[kind].root;
    return (xml_children(old) || xml_children(new)) &&
           xml_hash(old, word_noise) != xml_hash(new, word_noise);
}

static void note_untracked(unsigned untracked, CommandLine *notes)
{
    static const char *const names[] = {"the page layout",
                                        "the definitions of styles",
                                        "comments",
                                        "a header or footer that is gone",
                                        "the frame of a content control",
                                        "the code of a long field, or an embedded part"};
    Capture capture;
    Output *out = capture_start(&capture);
    const char *joint = "Not tracked, and so as in the new file: ";
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (untracked & 1U << i) {
            output_format(out, "%s%s", joint, names[i]);
            joint = "; ";
        }
    }
    Content text = capture_finish(&capture);
    command_line_add(notes, ARGUMENTS(untracked ? text.memory : NULL));
    content_free(&text);
}

static char *write_redline(Output *out, const Tracking *tracking, WordFile files[SIDES],
                           XmlPool *pool, CommandLine *notes)
{
    Draft draft = {files, .pool = pool};
    Loom loom = {tracking->options,
                 files,
                 {&draft, .types = package_read(&files[OLD].package, "[Content_Types].xml")},
                 {tracking->author, tracking->time, .next_id = FIRST_ID},
                 .tracks_formats = tracking->tracks_formats};
    start_notes(&loom, FOOTNOTES);
    start_notes(&loom, ENDNOTES);
    weave(&loom, &files[OLD].parts[MAIN_PART], &files[NEW].parts[MAIN_PART]);
    weave_margins(&loom);
    finish_notes(&loom, FOOTNOTES);
    finish_notes(&loom, ENDNOTES);
    note_untracked(loom.untracked | (parts_differ(files, COMMENTS) ? UNTRACKED_COMMENTS : 0U) |
                       (loom.tracks_formats && parts_differ(files, STYLES) ? UNTRACKED_STYLES : 0U),
                   notes);
    imports_free(&loom.imports);
    return draft_finish(&draft, out);
}

char *write_tracked(Output *out, const Tracking *tracking, CommandLine *notes)
{
    XmlPool pool = {0};
    WordFile files[SIDES];
    /* The new one goes first, so that its prefixes of namespaces are the ones to stay. */
    word_file_open(&files[NEW], &tracking->files[NEW], &pool);
    word_file_open(&files[OLD], &tracking->files[OLD], &pool);
    const bool are_sound = !files[OLD].package.trouble && !files[NEW].package.trouble;
    char *trouble = are_sound ? write_redline(out, tracking, files, &pool, notes) : NULL;
    for (Side side = OLD; side < SIDES; side++) {
        char *own = word_file_close(&files[side], NULL);
        if (trouble || are_sound)
            free(own);
        else
            trouble = own;
    }
    xml_pool_free(&pool);
    return trouble;
}
