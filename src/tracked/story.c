#include "tracked/story.h"

#include "base/array.h"
#include "base/hash.h"
#include "documents/word_styles.h"
#include "language/word_list.h"
#include "os/die.h"

typedef struct {
    WordFile *file;
    const WordPart *part;
    FlatText flat;
    Story story;
} Reader;

/* What a paragraph has, one thing after another, whatever runs they are in. */
typedef struct {
    const XmlNode *node, *format;
    bool is_in_run;
    size_t separator, end; /* of the field that it starts; zero if that does not end among these */
    size_t outer;          /* the field that was open before it, plus one */
} Inline;

typedef struct {
    Inline *items;
    size_t count, capacity;
    size_t open; /* the innermost field, plus one */
} Inlines;

static void read_blocks(Reader *reader, const XmlNode *outer);
static void read_inlines(Reader *reader, const Inlines *all, size_t first, size_t end);

static void add_piece(Reader *reader, PieceKind kind, const XmlNode *node, const XmlNode *format)
{
    Story *story = &reader->story;
    story->pieces = must_have(
        array_grow(story->pieces, &story->capacity, story->count + 1, sizeof(StoryPiece)));
    story->pieces[story->count++] = (StoryPiece){kind, flat_size(&reader->flat), node, format};
}

/* Links are numbered anew at each saving, so they go by what they lead to. */
static uint64_t hash_of_targets(const Reader *reader, const XmlNode *node)
{
    uint64_t hash = 0;
    for (const char *const *each = node->attributes; *each; each += 2) {
        const XmlNode *link =
            bytes_start_with(bytes_of(each[0]), "r:") ? link_of(reader->part, each[1]) : NULL;
        char *path = link ? path_of_target(reader->part->path, link) : NULL;
        const Member *member = link ? package_find(&reader->file->package, path) : NULL;
        if (link)
            hash += hash_bytes(member ? package_bytes(&reader->file->package, member)
                                      : bytes_of(xml_attribute(link, "Target")),
                               0);
        free(path);
    }
    return hash;
}

/* White space counts only where it is text, as in a text box. */
static uint64_t hash_of_object(const Reader *reader, const XmlNode *node, uint64_t hash)
{
    const bool is_text = xml_is(node, "w:t") || xml_is(node, "m:t");
    if (!is_text && !xml_is(node, "w:instrText"))
        hash = hash_mix(hash, xml_hash_of_tag(node, word_noise) + hash_of_targets(reader, node));
    for (const XmlNode *child = node->children; child; child = child->next) {
        if (child->name[0] && !list_starts(word_noise, bytes_of(child->name)) &&
            !is_record_of_tracking(child))
            hash = hash_of_object(reader, child, hash);
        for (size_t at = 0; at < child->text.size; at++)
            hash = is_text || !is_space(child->text.data[at])
                       ? hash_mix(hash, (uint8_t)child->text.data[at])
                       : hash;
    }
    return hash;
}

static void add_anchor(Reader *reader, PieceKind kind, const XmlNode *node, const XmlNode *format)
{
    add_piece(reader, kind, node, format);
    if (xml_is(node, "w:sectPr"))
        reader->story.layout = hash_mix(reader->story.layout, xml_hash(node, word_noise));
    else if (!list_starts("w:bookmark w:comment w:perm", bytes_of(node->name)))
        reader->story.others = hash_of_object(reader, node, reader->story.others);
}

static void add_inline(Inlines *all, Inline item)
{
    const char *edge =
        xml_is(item.node, "w:fldChar") ? xml_attribute(item.node, "w:fldCharType") : "";
    item.outer = all->open;
    all->items = must_have(array_grow(all->items, &all->capacity, all->count + 1, sizeof item));
    all->items[all->count++] = item;
    Inline *field = all->open > 0 ? &all->items[all->open - 1] : NULL;
    if (edge[0] == 'b') {
        all->open = all->count;
    } else if (edge[0] == 's' && field) {
        field->separator = all->count - 1;
    } else if (edge[0] == 'e' && field) {
        field->end = all->count - 1;
        all->open = field->outer;
    }
}

static void collect_inlines(Inlines *all, const XmlNode *outer)
{
    const bool is_run = xml_is(outer, "w:r");
    const XmlNode *format = is_run ? xml_child(outer, "w:rPr") : NULL;
    for (const XmlNode *node = xml_children(outer); node; node = node->next) {
        if (!node->name[0] || node == format)
            continue;
        if (xml_is(node, "w:t") && is_run)
            add_inline(all, (Inline){node, format, .is_in_run = true});
        else if (!is_run &&
                 (xml_is(node, "w:r") || xml_is_any(node, "w:ins w:moveTo w:smartTag w:customXml")))
            collect_inlines(all, node);
        else if (!xml_is_any(node, "w:pPr w:proofErr w:lastRenderedPageBreak w:smartTagPr "
                                   "w:customXmlPr w:rPr w:delText") &&
                 !is_record_of_tracking(node))
            add_inline(all, (Inline){node, format, .is_in_run = is_run});
    }
}

static void read_text(Reader *reader, const Inline *item)
{
    if (item->node->children)
        add_piece(reader, PIECE_TEXT, item->node, item->format);
    /* expat hands over each line break by itself. Here one would end the paragraph. */
    for (const XmlNode *child = item->node->children; child; child = child->next)
        flat_add(&reader->flat,
                 bytes_equal(child->text, bytes_of("\n")) ? bytes_of(" ") : child->text);
}

static void read_field(Reader *reader, const Inlines *all, size_t first)
{
    const Inline *start = &all->items[first];
    const size_t result = start->separator > 0 ? start->separator + 1 : start->end;
    uint64_t code = 0;
    for (const Inline *item = start; item < all->items + result; item++) {
        add_piece(reader, item->is_in_run ? PIECE_IN_RUN : ANCHOR_BESIDE_RUN, item->node,
                  item->format);
        code = item->is_in_run ? hash_of_object(reader, item->node, code) : code;
    }
    flat_open(&reader->flat, (Nest){NEST_HOLDER, STORY_PIECES, .kind = code});
    read_inlines(reader, all, result, start->end);
    add_piece(reader, PIECE_IN_RUN, all->items[start->end].node, all->items[start->end].format);
    flat_close(&reader->flat, "\1");
}

/* A note cannot call another. */
static void read_note(Reader *reader, const Inline *item)
{
    const WordPart *outer = reader->part;
    const XmlNode *note =
        outer == &reader->file->parts[MAIN_PART] ? take_note(reader->file, item->node) : NULL;
    if (!note)
        return;
    add_piece(reader, PIECE_IN_RUN, item->node, item->format);
    flat_open(&reader->flat, (Nest){NEST_HOLDER, STORY_NOTE, note,
                                    .kind = xml_hash_of_tag(item->node, word_noise)});
    reader->part = &reader->file->parts[part_of_note(item->node)];
    read_blocks(reader, note);
    reader->part = outer;
    flat_close(&reader->flat, "\1");
}

static void read_wrapper(Reader *reader, const XmlNode *node)
{
    Inlines inner = {0};
    collect_inlines(&inner, xml_is(node, "w:sdt") ? xml_child(node, "w:sdtContent") : node);
    flat_open(&reader->flat, (Nest){NEST_HOLDER, STORY_WRAPPER, node,
                                    .kind = xml_hash_of_tag(node, "r: w:history w:dirty") +
                                            hash_of_targets(reader, node)});
    read_inlines(reader, &inner, 0, inner.count);
    flat_close(&reader->flat, "\1");
    free(inner.items);
}

static void read_inlines(Reader *reader, const Inlines *all, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++) {
        const Inline *item = &all->items[i];
        const XmlNode *node = item->node;
        if (item->is_in_run && xml_is(node, "w:t")) {
            read_text(reader, item);
        } else if (item->end > 0 && item->end < end && reader->flat.nests->depth < DEEPEST_NEST) {
            read_field(reader, all, i);
            i = item->end;
        } else if (xml_is_any(node, "w:footnoteReference w:endnoteReference")) {
            read_note(reader, item);
        } else if (!item->is_in_run &&
                   xml_is_any(node, "w:hyperlink w:fldSimple w:sdt w:dir w:bdo")) {
            read_wrapper(reader, node);
        } else if (item->is_in_run ? xml_is_any(node, "w:fldChar w:instrText w:commentReference")
                                   : !xml_is_any(node, "m:oMath m:oMathPara")) {
            add_anchor(reader, item->is_in_run ? ANCHOR_IN_RUN : ANCHOR_BESIDE_RUN, node,
                       item->format);
        } else {
            add_piece(reader, item->is_in_run ? PIECE_IN_RUN : PIECE_BESIDE_RUN, node,
                      item->format);
            flat_open(&reader->flat,
                      (Nest){NEST_ATOM, STORY_PIECES, .kind = hash_of_object(reader, node, 0)});
            flat_close(&reader->flat, "");
        }
    }
}

/* Takes over `inlines`, and leaves it empty. */
static void read_paragraph(Reader *reader, const XmlNode *node, Inlines *inlines)
{
    const XmlNode *properties = xml_child(node, "w:pPr");
    const ParagraphRole role = role_in_word(&reader->file->index, properties);
    const XmlNode *section = xml_child(properties, "w:sectPr");
    if (section)
        reader->story.layout = hash_mix(reader->story.layout, xml_hash(section, word_noise));
    flat_open(&reader->flat,
              (Nest){NEST_JOINABLE, STORY_PARAGRAPH, node,
                     .style = hash_bytes(bytes_of(xml_value(properties, "w:pStyle")),
                                         role.marker + (role.kind << 8 | role.level))});
    read_inlines(reader, inlines, 0, inlines->count);
    flat_close(&reader->flat, "\n");
    free(inlines->items);
    *inlines = (Inlines){0};
}

/* Tables pair only if they have as many columns, and cells if they span as many. */
static uint64_t shape_of(const XmlNode *node)
{
    const XmlNode *cell = xml_child(node, "w:tcPr");
    uint64_t hash =
        hash_bytes(bytes_of(node->name), xml_hash(xml_child(cell, "w:gridSpan"), NULL) +
                                             xml_hash(xml_child(cell, "w:vMerge"), NULL));
    for (const XmlNode *column = xml_children(xml_child(node, "w:tblGrid")); column;
         column = column->next)
        hash += xml_is(column, "w:gridCol");
    return hash;
}

static void read_holder(Reader *reader, const XmlNode *node, StoryRole role)
{
    const Nests *nests = reader->flat.nests;
    const bool has_cells = role == STORY_ROW || (role == STORY_BLOCK_CONTROL &&
                                                 nests->items[nests->open].shape == NEST_FIXED);
    if (is_tracked_as_deleted(xml_child(node, role == STORY_ROW ? "w:trPr" : "w:tcPr")))
        return;
    flat_open(&reader->flat, (Nest){has_cells ? NEST_FIXED : NEST_HOLDER, (int)role, node,
                                    .kind = shape_of(node)});
    read_blocks(reader, role == STORY_BLOCK_CONTROL ? xml_child(node, "w:sdtContent") : node);
    flat_close(&reader->flat, "\1\n");
}

static StoryRole role_of_block(const XmlNode *node)
{
    return xml_is(node, "w:tbl")   ? STORY_TABLE
           : xml_is(node, "w:tr")  ? STORY_ROW
           : xml_is(node, "w:tc")  ? STORY_CELL
           : xml_is(node, "w:sdt") ? STORY_BLOCK_CONTROL
                                   : STORY_WHOLE;
}

static void read_blocks(Reader *reader, const XmlNode *outer)
{
    Inlines inlines = {0};
    /* A paragraph whose end is deleted, and which runs on into the next. */
    const XmlNode *unended = NULL;
    for (const XmlNode *node = xml_children(outer); node; node = node->next) {
        if (xml_is(node, "w:p")) {
            collect_inlines(&inlines, node);
            unended =
                is_tracked_as_deleted(xml_child(xml_child(node, "w:pPr"), "w:rPr")) ? node : NULL;
            if (!unended)
                read_paragraph(reader, node, &inlines);
            continue;
        }
        const StoryRole role = role_of_block(node);
        const bool ends_paragraph = role != STORY_WHOLE || xml_is(node, "w:sectPr");
        if (ends_paragraph && unended && inlines.count > 0)
            read_paragraph(reader, unended, &inlines);
        unended = ends_paragraph ? NULL : unended;
        if (role != STORY_WHOLE)
            read_holder(reader, node, role);
        else if (xml_is_any(node, "w:customXml w:ins w:moveTo"))
            read_blocks(reader, node);
        else if (node->name[0] && !is_record_of_tracking(node) &&
                 !xml_is_any(node,
                             "w:tblPr w:tblGrid w:tblPrEx w:trPr w:tcPr w:customXmlPr w:proofErr"))
            add_anchor(reader, ANCHOR_BESIDE_PARAGRAPH, node, NULL);
    }
    if (unended)
        read_paragraph(reader, unended, &inlines);
}

Story read_story(WordFile *file, const WordPart *part, Tally *symbols, Nests *nests)
{
    Reader reader = {file, .part = part};
    flat_start(&reader.flat, symbols, nests);
    if (part)
        read_blocks(&reader, xml_is(part->root, "w:document") ? xml_child(part->root, "w:body")
                                                              : part->root);
    reader.story.text = flat_finish(&reader.flat);
    return reader.story;
}

void story_free(Story *story)
{
    content_free(&story->text);
    free(story->pieces);
}

size_t pieces_before(const Story *story, size_t at)
{
    size_t low = 0;
    for (size_t high = story->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (story->pieces[middle].at < at)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
