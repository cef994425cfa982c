#include "tracked/weave.h"

#include "base/hash.h"
#include "documents/composer.h"
#include "os/die.h"
#include "redline/nested_diff.h"
#include "tracked/story.h"

#include <stdlib.h>

/* The story itself, or a note in it. */
typedef struct {
    Pen pen;
    Output *blocks;
    Capture
        runs; /* of the paragraph so far. Its properties come first, but are those of its end. */
} Place;

typedef struct {
    Loom *loom;
    Story stories[SIDES];
    Nests nests[SIDES];
    Place places[2];
    Place *place;
    Tally bookmarks; /* the names of the new ones, and the ids of the old ones that are carried over
                      */
    size_t distance; /* in kept text: from a new offset to the old one, modulo the size of size_t */
} Weaver;

static void enter(Weaver *weaver, Place *place, Output *blocks, const WordPart *old,
                  const char *path)
{
    Loom *loom = weaver->loom;
    *place =
        (Place){{&loom->stamp, {{&loom->imports, old, path}, {&loom->imports, NULL, path}}, KEPT},
                .blocks = blocks};
    capture_start(&place->runs);
    weaver->place = place;
}

static void leave(Place *place)
{
    Content rest = capture_finish(&place->runs);
    content_free(&rest);
}

static const Nest *old_nest_at(const Weaver *weaver, size_t at)
{
    Stretch stretch;
    at += weaver->distance;
    return take_stretch(&weaver->nests[OLD], &(Span){at, at + 1}, &stretch) ? stretch.nest : NULL;
}

static Look look_of(const Weaver *weaver, const XmlNode *own, const XmlNode *earlier)
{
    return (Look){own, earlier,
                  weaver->place->pen.fate == KEPT && weaver->loom->tracks_formats &&
                      hash_properties(own) != hash_properties(earlier)};
}

/* The format of the byte at `at`. Lowers `*size` to the bytes that have it. */
static const XmlNode *format_at(const Story *story, size_t at, size_t *size)
{
    const size_t next = pieces_before(story, at + 1);
    if (next < story->count)
        *size = MIN(*size, story->pieces[next].at - at);
    return next > 0 ? story->pieces[next - 1].format : NULL;
}

static void write_text(Weaver *weaver, Span span)
{
    const Pen *pen = &weaver->place->pen;
    const Story *story = &weaver->stories[side_of_fate(pen->fate)];
    Output *out = &weaver->place->runs.out;
    for (size_t size; span.begin < span.end; span.begin += size) {
        size = span.end - span.begin;
        const XmlNode *own = format_at(story, span.begin, &size);
        const XmlNode *earlier = pen->fate == KEPT ? format_at(&weaver->stories[OLD],
                                                               span.begin + weaver->distance, &size)
                                                   : NULL;
        start_run(pen, out, look_of(weaver, own, earlier));
        write_run_text(pen, out, bytes_slice(story->text.bytes, span.begin, span.begin + size));
        end_run(pen, out);
    }
}

static uint64_t key_of_bookmark(const XmlNode *node, const char *attribute)
{
    return hash_bytes(bytes_of(xml_attribute(node, attribute)), strlen(attribute));
}

/* Old references need their bookmarks, should the changes be rejected. */
static void choose_bookmarks(Weaver *weaver)
{
    for (size_t i = 0; i < weaver->stories[NEW].count; i++)
        if (xml_is(weaver->stories[NEW].pieces[i].node, "w:bookmarkStart"))
            must_tally(&weaver->bookmarks,
                       key_of_bookmark(weaver->stories[NEW].pieces[i].node, "w:name"));
    for (size_t i = 0; i < weaver->stories[OLD].count; i++) {
        const XmlNode *node = weaver->stories[OLD].pieces[i].node;
        if (xml_is(node, "w:bookmarkStart") &&
            !tally_find(&weaver->bookmarks, key_of_bookmark(node, "w:name")))
            must_tally(&weaver->bookmarks, key_of_bookmark(node, "w:id"));
    }
}

static bool is_carried_over(const Weaver *weaver, const StoryPiece *old)
{
    return old->kind >= ANCHOR_BESIDE_RUN &&
           bytes_start_with(bytes_of(old->node->name), "w:bookmark") &&
           tally_find(&weaver->bookmarks, key_of_bookmark(old->node, "w:id"));
}

static Output *output_for(const Weaver *weaver, const StoryPiece *piece)
{
    return piece->kind == ANCHOR_BESIDE_PARAGRAPH ? weaver->place->blocks
                                                  : &weaver->place->runs.out;
}

static void carry_over(const Weaver *weaver, const StoryPiece *bookmark)
{
    Output *out = output_for(weaver, bookmark);
    xml_write_start(out, bookmark->node, "w:id");
    output_format(out, " w:id=\"%zu\"/>",
                  FIRST_ID / 2 + number_up_to(xml_attribute(bookmark->node, "w:id"), FIRST_ID / 2));
}

static void write_piece(Weaver *weaver, const StoryPiece *piece)
{
    Pen pen = weaver->place->pen;
    Output *out = output_for(weaver, piece);
    if (pen.fate == DELETED && is_carried_over(weaver, piece))
        carry_over(weaver, piece);
    if (piece->kind == PIECE_TEXT || (piece->kind >= ANCHOR_IN_RUN && pen.fate == DELETED))
        return;
    pen.fate = piece->kind >= ANCHOR_IN_RUN ? KEPT : pen.fate;
    if (piece->kind != PIECE_IN_RUN && piece->kind != ANCHOR_IN_RUN) {
        start_tracking(&pen, out);
        copy_node(&pen.copying[side_of_fate(pen.fate)], out, piece->node);
        end_tracking(&pen, out);
        return;
    }
    start_run(&pen, out, (Look){.own = piece->format});
    if (xml_is_any(piece->node, "w:footnoteReference w:endnoteReference")) {
        xml_write_start(out, piece->node, "w:id");
        output_format(out, " w:id=\"%zu\"/>",
                      weaver->loom->notes[part_of_note(piece->node)].next_id);
    } else {
        write_in_run(&pen, out, piece->node);
    }
    end_run(&pen, out);
}

static void end_paragraph(Weaver *weaver, const Nest *nest, size_t at)
{
    Place *place = weaver->place;
    const Nest *old = place->pen.fate == KEPT ? old_nest_at(weaver, at) : NULL;
    Look look = look_of(weaver, xml_child(nest->source, "w:pPr"),
                        old ? xml_child(old->source, "w:pPr") : NULL);
    look.has_changed |= old && old->style != nest->style && weaver->loom->tracks_formats;
    Content runs = capture_finish(&place->runs);
    write_paragraph(&place->pen, place->blocks, nest->source, look, runs.bytes);
    content_free(&runs);
    capture_start(&place->runs);
}

static void pass_edge_of_note(Weaver *weaver, const Stretch *edge)
{
    Loom *loom = weaver->loom;
    const XmlNode *note = edge->nest->source;
    const WordPartKind kind = xml_is(note, "w:footnote") ? FOOTNOTES : ENDNOTES;
    Notes *notes = &loom->notes[kind];
    const Fate fate = weaver->place->pen.fate;
    if (edge->zone == IN_HEAD) {
        output_format(&notes->written.out, "<%s w:id=\"%zu\">", note->name, notes->next_id++);
        notes->has_any = true;
        enter(weaver, &weaver->places[1], &notes->written.out, &loom->files[OLD].parts[kind],
              adopt_part(&loom->imports, kind));
    } else {
        xml_write_end(&notes->written.out, note);
        leave(weaver->place);
        weaver->place = weaver->places;
    }
    weaver->place->pen.fate = fate;
}

static void pass_edge(Weaver *weaver, const Stretch *edge)
{
    Place *place = weaver->place;
    const Nest *nest = edge->nest;
    Output *out = nest->role == STORY_WRAPPER ? &place->runs.out : place->blocks;
    if (nest->role == STORY_NOTE) {
        pass_edge_of_note(weaver, edge);
    } else if (nest->role == STORY_PARAGRAPH) {
        if (edge->zone == IN_TAIL)
            end_paragraph(weaver, nest, edge->span.begin);
    } else if (edge->zone == IN_TAIL) {
        end_holder(&place->pen, out, nest->source);
    } else {
        const Nest *old = place->pen.fate == KEPT ? old_nest_at(weaver, edge->span.begin) : NULL;
        start_holder(&place->pen, out, nest->source,
                     old && weaver->loom->tracks_formats ? old->source : NULL);
        if (!old && xml_is(nest->source, "w:sdt"))
            weaver->loom->untracked |= UNTRACKED_CONTROLS;
    }
}

static void write_span(Weaver *weaver, Fate fate, Span span)
{
    const Side side = side_of_fate(fate);
    const Story *story = &weaver->stories[side];
    size_t piece = pieces_before(story, span.begin);
    weaver->place->pen.fate = fate;
    for (Stretch each; take_stretch(&weaver->nests[side], &span, &each);) {
        for (; piece < story->count && story->pieces[piece].at < each.span.end; piece++) {
            if (each.zone == IN_TEXT && story->pieces[piece].kind != PIECE_TEXT) {
                write_text(weaver, (Span){each.span.begin, story->pieces[piece].at});
                each.span.begin = story->pieces[piece].at;
            }
            write_piece(weaver, &story->pieces[piece]);
        }
        if (each.zone == IN_TEXT)
            write_text(weaver, each.span);
        else if (each.nest->role != STORY_PIECES)
            pass_edge(weaver, &each);
    }
}

static const Nest *paragraph_ending_at(const Nests *nests, size_t end)
{
    Stretch last;
    return end > 0 && take_stretch(nests, &(Span){end - 1, end}, &last) && last.zone == IN_TAIL &&
                   last.nest->role == STORY_PARAGRAPH
               ? last.nest
               : NULL;
}

/* Word cannot take away the last end of a paragraph in a cell or a story. So where paragraphs come
 * or go there, the end before them does so in its place. */
static void spare_last_ends(const Nests nests[SIDES], Revisions *revisions)
{
    for (size_t i = 0; i < revisions->count; i++) {
        Revision *revision = &revisions->items[i];
        const Side side = is_empty(revision->side[OLD]) ? NEW : OLD;
        const Nest *before = paragraph_ending_at(&nests[side], revision->side[side].begin);
        const Nest *last = paragraph_ending_at(&nests[side], revision->side[side].end);
        if (!is_empty(revision->side[other_side(side)]) ||
            revision->side[NEW].end != revision->within->inside.end || !before || !last ||
            before->style != last->style || is_empty(kept_before(revisions, i, nests, NEW)))
            continue;
        for (Side each = OLD; each < SIDES; each++)
            revision->side[each] =
                (Span){revision->side[each].begin - 1, revision->side[each].end - 1};
    }
}

static Span start_kept(Weaver *weaver, const Revisions *revisions, size_t index)
{
    const Span kept = kept_before(revisions, index, weaver->nests, NEW);
    weaver->distance = kept_before(revisions, index, weaver->nests, OLD).begin - kept.begin;
    return kept;
}

static void write_kept(Weaver *weaver, Span kept)
{
    const Story *old = &weaver->stories[OLD];
    const size_t end = kept.end + weaver->distance;
    for (size_t i = pieces_before(old, kept.begin + weaver->distance);
         i < old->count && old->pieces[i].at < end; i++) {
        if (is_carried_over(weaver, &old->pieces[i])) {
            write_span(weaver, KEPT, (Span){kept.begin, old->pieces[i].at - weaver->distance});
            kept.begin = old->pieces[i].at - weaver->distance;
            carry_over(weaver, &old->pieces[i]);
        }
    }
    write_span(weaver, KEPT, kept);
}

static void pair_kept_lists(Weaver *weaver, const Revisions *revisions)
{
    for (size_t i = 0; i <= revisions->count; i++) {
        Span kept = start_kept(weaver, revisions, i);
        for (Stretch each; take_stretch(&weaver->nests[NEW], &kept, &each);) {
            const Nest *old = each.zone == IN_TAIL && each.nest->role == STORY_PARAGRAPH
                                  ? old_nest_at(weaver, each.span.begin)
                                  : NULL;
            if (old && old->style == each.nest->style)
                pair_lists(&weaver->loom->imports, xml_child(old->source, "w:pPr"),
                           xml_child(each.nest->source, "w:pPr"));
        }
    }
}

static void write_all(Weaver *weaver)
{
    Revisions revisions = nested_diff(weaver->loom->options, weaver->nests);
    spare_last_ends(weaver->nests, &revisions);
    pair_kept_lists(weaver, &revisions);
    choose_bookmarks(weaver);
    for (size_t i = 0; i < revisions.count; i++) {
        const Span kept = start_kept(weaver, &revisions, i);
        write_kept(weaver, kept);
        /* LibreOffice takes two changes of the same minute for one if only the end of a paragraph
         * is between them, and would then reject that end too. */
        weaver->loom->stamp.is_early ^= i > 0 && kept.end - kept.begin <= strlen("\n\f") &&
                                        paragraph_ending_at(&weaver->nests[NEW], kept.begin + 1);
        write_span(weaver, DELETED, revisions.items[i].side[OLD]);
        write_span(weaver, INSERTED, revisions.items[i].side[NEW]);
    }
    write_kept(weaver, start_kept(weaver, &revisions, revisions.count));
    const Story *old = &weaver->stories[OLD];
    for (size_t i = pieces_before(old, old->text.bytes.size); i < old->count; i++)
        if (is_carried_over(weaver, &old->pieces[i]))
            carry_over(weaver, &old->pieces[i]);
    const Story *new = &weaver->stories[NEW];
    for (size_t i = pieces_before(new, new->text.bytes.size); i < new->count; i++)
        write_piece(weaver, &new->pieces[i]);
    free(revisions.items);
}

void weave(Loom *loom, const WordPart *old, const WordPart *new)
{
    Weaver weaver = {.loom = loom};
    Tally symbols = {0};
    for (Side side = OLD; side < SIDES; side++)
        weaver.stories[side] =
            read_story(&loom->files[side], side == OLD ? old : new, &symbols, &weaver.nests[side]);
    const Story *stories = weaver.stories;
    loom->untracked |=
        (loom->tracks_formats && stories[OLD].layout != stories[NEW].layout ? UNTRACKED_LAYOUT
                                                                            : 0U) |
        (stories[OLD].others != stories[NEW].others ? UNTRACKED_OTHERS : 0U);
    Capture capture;
    Output *out = capture_start(&capture);
    const bool has_body = xml_is(new->root, "w:document");
    enter(&weaver, weaver.places, out, old, new->path);
    draft_write_root(loom->imports.draft, out, new->root);
    copy_children(&weaver.place->pen.copying[NEW], out, has_body ? new->root : NULL, "w:body");
    output_string(out, has_body ? "<w:body>" : "");
    write_all(&weaver);
    output_string(out, has_body ? "</w:body>" : "");
    xml_write_end(out, new->root);
    leave(weaver.place);
    draft_put(loom->imports.draft, new->path, capture_finish(&capture));
    for (Side side = OLD; side < SIDES; side++) {
        story_free(&weaver.stories[side]);
        nests_free(&weaver.nests[side]);
    }
    tally_free(&symbols);
    tally_free(&weaver.bookmarks);
}
