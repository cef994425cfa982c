#include "review/page.h"

#include "base/array.h"
#include "os/capture.h"
#include "os/die.h"
#include "render/notes.h"
#include "rows/word_rows.h"
#include "text/tokens.h"

enum { MOST_JOINED = 200 }; /* rows in one paragraph, which is drawn all at once */

typedef struct {
    Page *page;
    const PageSource *source;
    size_t hunk_count;
    bool is_in_hunk, folds_hunk;
    Hunk changes;        /* those of the latest row */
    size_t folded_until; /* the changes before this one need no further fold */
    size_t stop[SIDES];
} Builder;

bool are_viewed(const Viewed *viewed, const Summary *summary, Hunk changes)
{
    if (!viewed || is_none(changes))
        return false;
    if (viewed_has(viewed, summary->file_key))
        return true;
    bool has_any = false;
    for (const uint64_t *key = summary->keys + changes.first; key < summary->keys + changes.end;
         key++) {
        if (*key != 0 && !viewed_has(viewed, *key))
            return false;
        has_any |= *key != 0;
    }
    return has_any;
}

Strip *page_add(Page *page, StripKind kind, Content text)
{
    page->strips =
        must_have(array_grow(page->strips, &page->capacity, page->count + 1, sizeof(Strip)));
    Strip *strip = &page->strips[page->count++];
    *strip = (Strip){kind, .text = text};
    if (page->count > 1)
        memcpy(strip->stop, strip[-1].stop, sizeof strip->stop);
    return strip;
}

static Strip *last_strip(const Builder *builder, StripKind kind)
{
    const Page *page = builder->page;
    return page->count > 0 && page->strips[page->count - 1].kind == kind
               ? &page->strips[page->count - 1]
               : NULL;
}

static Hunk changes_in(const Builder *builder, const Extent extents[SIDES])
{
    Hunk found = {0};
    for (Side side = OLD; side < SIDES; side++)
        found =
            spanning(found, changes_overlapping(builder->source->reading, builder->page->part, side,
                                                (Span){extents[side].begin, extents[side].end}));
    return found;
}

static Hunk changes_of_words(const Builder *builder, const Row *row)
{
    Extent extents[SIDES] = {{0}};
    for (const WordPiece *piece = row->pieces; piece < row->pieces + row->piece_count; piece++) {
        Extent *extent = &extents[piece->side];
        if (piece->side == NEW && !piece->is_changed && piece->text.begin == piece->text.end)
            continue;
        extent->begin = extent->end > 0 ? extent->begin : piece->text.begin;
        extent->end = MAX(piece->text.end, piece->text.begin + 1); /* An empty edit is a newline. */
    }
    return changes_in(builder, extents);
}

/* A note belongs to the line that it follows, but for one that introduces a moved block. */
static Hunk changes_of_row(const Builder *builder, const Row *row)
{
    const EntryKind kind = row->side[side_of(row)].kind;
    if (row->kind == ROW_WORDS)
        return changes_of_words(builder, row);
    if (!row->change || (row->kind == ROW_LINES && kind == ENTRY_MISSING_NEWLINE))
        return builder->changes;
    return row->kind == ROW_LINES && kind == ENTRY_CONTEXT ? (Hunk){0}
                                                           : changes_in(builder, row->change->side);
}

static void end_strip(const Builder *builder, Strip *strip, Hunk changes)
{
    strip->changes = spanning(strip->changes, changes);
    memcpy(strip->stop, builder->stop, sizeof strip->stop);
}

static void fold(Builder *builder, Hunk changes)
{
    Strip *strip = last_strip(builder, STRIP_VIEWED);
    if (!strip && changes.end > builder->folded_until)
        strip = page_add(builder->page, STRIP_VIEWED, content_empty());
    if (strip)
        end_strip(builder, strip, changes);
    builder->folded_until = MAX(builder->folded_until, changes.end);
}

static bool folds(const Builder *builder, Hunk changes)
{
    return are_viewed(builder->source->viewed, &builder->source->reading->summary, changes);
}

/* Whether the line end that closed the strip's last row is only wrapping. */
static bool runs_on(const Builder *builder, const Strip *strip)
{
    const Row *last = &strip->rows[strip->row_count - 1];
    if (last->kind != ROW_WORDS || strip->row_count >= MOST_JOINED)
        return false;
    const WordPiece *piece = &last->pieces[last->piece_count - 1];
    const Marks *paragraphs =
        &builder->source->reading->parts[builder->page->part].paragraphs[piece->side];
    const size_t index = marks_find(paragraphs, piece->text.end);
    return index < paragraphs->count && paragraphs->items[index].begin < piece->text.end;
}

static void keep_row(Builder *builder, StripKind kind, const Row *row)
{
    Strip *strip = row->kind == ROW_WORDS ? last_strip(builder, STRIP_ROWS) : NULL;
    if (!strip || !runs_on(builder, strip))
        strip = page_add(builder->page, kind, content_empty());
    strip->rows = must_have(realloc(strip->rows, (strip->row_count + 1) * sizeof *row));
    Row *kept = &strip->rows[strip->row_count++];
    *kept = *row;
    kept->hunk = &builder->page->hunks[builder->hunk_count - 1].view;
    kept->change = NULL;
    kept->excerpts = NULL;
    if (row->piece_count > 0)
        kept->pieces = memcpy(must_have(array_new(row->piece_count, sizeof(WordPiece))),
                              row->pieces, row->piece_count * sizeof(WordPiece));
    end_strip(builder, strip, builder->changes);
}

static void add_note(Builder *builder, Content text)
{
    end_strip(builder, page_add(builder->page, STRIP_NOTE, text), builder->changes);
}

/* What it is painted from does not outlast the row. */
static void add_place(Builder *builder, const Row *row)
{
    Canvas *canvas = builder->source->canvas;
    for (Side side = OLD; side < SIDES; side++)
        if (canvas->paths[side].at > row->excerpts->edit->side[side].begin + 2)
            canvas->paths[side] = (JsonPath){.text = canvas->paths[side].text};
    Capture capture;
    Painter painter = {.out = capture_start(&capture)};
    canvas->painter = &painter;
    paint_place(canvas, row->excerpts);
    canvas->painter = NULL;
    add_note(builder, capture_finish(&capture));
}

static void enter_hunk(Builder *builder, const Row *row)
{
    const HunkPart *part = &builder->page->portion.parts[builder->hunk_count];
    PageHunk *hunk = &builder->page->hunks[builder->hunk_count++];
    Canvas *canvas = builder->source->canvas;
    hunk->view = *row->hunk;
    for (Side side = OLD; side < SIDES; side++) {
        builder->stop[side] = part->start[side].first;
        hunk->scanned[side] =
            builder->hunk_count > 1 ? hunk[-1].scanned[side] : canvas->highlighters[side].place;
        if (canvas->layout->syntax)
            scan_place_advance(&hunk->scanned[side], part->start[side].begin);
    }
    const Hunk changes = changes_in(builder, row->hunk->lines);
    builder->is_in_hunk = true;
    builder->folds_hunk = folds(builder, changes);
    builder->changes = (Hunk){0};
    /* The fold of what goes on from the last page is on that page. */
    Extent above[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        above[side] =
            (Extent){.begin = row->hunk->lines[side].begin, .end = part->start[side].begin};
    if (!part->starts_hunk)
        builder->folded_until = (builder->folds_hunk ? changes : changes_in(builder, above)).end;
    if (builder->folds_hunk)
        fold(builder, changes);
}

static void take_row(void *context, const Row *row)
{
    Builder *builder = context;
    if (!builder->is_in_hunk)
        enter_hunk(builder, row);
    builder->is_in_hunk = row->kind != ROW_HUNK_END;
    const HunkView *hunk = row->hunk;
    for (Side side = OLD; side < SIDES; side++)
        if (is_line(&row->side[side]) || row->side[side].kind == ENTRY_FOLD)
            builder->stop[side] = extent_stop(row->side[side].lines);
    builder->changes = row->kind == ROW_HEADING ? (Hunk){0} : changes_of_row(builder, row);
    if (builder->folds_hunk || folds(builder, builder->changes))
        fold(builder, builder->changes);
    else if (row->kind == ROW_PLACE)
        add_place(builder, row);
    else if (row->kind == ROW_LINES || row->kind == ROW_WORDS)
        keep_row(builder, STRIP_ROWS, row);
    else if (row->kind == ROW_HEADING &&
             (hunk->lines[NEW].first + hunk->lines_above[NEW] > 0 || hunk->remarks != 0 ||
              is_of_records(hunk->comparison) || exception_in(hunk) || hunk->layout_note))
        keep_row(builder, STRIP_GAP, row);
    else if (row->kind == ROW_HUNK_END && hunk->comparison->granularity == BY_WORDS &&
             final_newline_note(hunk))
        add_note(builder, content_copy(bytes_of(final_newline_note(hunk))));
}

void page_read(Page *page, const PageSource *source)
{
    Builder builder = {.page = page, .source = source};
    page->is_read = true;
    page->hunks = must_have(array_new(page->portion.count, sizeof(PageHunk)));
    const pincer_status status =
        portion_read_keeping(source->rows, &page->portion, &page->emphasis, take_row, &builder);
    if (status != PINCER_OK)
        page_add(page, STRIP_TROUBLE, content_copy(bytes_of(pincer_status_text(status))));
}

void page_forget(Page *page)
{
    for (size_t i = 0; i < page->count; i++) {
        Strip *strip = &page->strips[i];
        for (size_t j = 0; j < strip->row_count; j++)
            free(strip->rows[j].pieces);
        free(strip->rows);
        content_free(&strip->text);
        content_free(&strip->picture.lines);
    }
    free(page->strips);
    free(page->hunks);
    emphasis_free(&page->emphasis);
    *page = (Page){.part = page->part, .portion = page->portion};
}
