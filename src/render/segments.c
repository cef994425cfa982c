/* Walks a line and its emphasis marks together. This line has four segments, in three inks: the
 * line's own, emphasis, and that of trailing white space.
 *
 *     total = «price» * count;·· */
#include "render/segments.h"

#include "render/gutter.h"
#include "render/notes.h"
#include "text/tokens.h"

/* The style of the changed text at offset `at`, which depends on whether it was moved. */
static Style changed_style(Canvas *canvas, const Comparison *comparison, Side side, size_t at)
{
    const Marks *moved = &comparison->moved[side];
    const size_t index = canvas->bookmarks[side].moved =
        marks_find_near(moved, at, canvas->bookmarks[side].moved);
    if (index == moved->count || moved->items[index].begin > at)
        return side_style(side);
    /* Blocks that touch take turns in colour, to show where one ends. */
    const Span *block = &moved->items[index];
    bool alternates =
        index % 2 == 1 && (block[-1].end == block->begin ||
                           (index + 1 < moved->count && block[1].begin == block->end));
    if (side == OLD)
        return alternates ? STYLE_OLD_MOVED_ALTERNATIVE : STYLE_OLD_MOVED;
    return alternates ? STYLE_NEW_MOVED_ALTERNATIVE : STYLE_NEW_MOVED;
}

static void find_error(Segments *segments, size_t from)
{
    const Span content = segments->content;
    const Span found = next_whitespace_error(segments->rule, span_text(segments->text, content),
                                             from - content.begin);
    segments->error = (Span){content.begin + found.begin, content.begin + found.end};
}

/* The highlighter, with that line read; NULL if the line has no tints. */
static const Highlighter *tints_of_line(Canvas *canvas, Side side, Bytes text, Span line)
{
    if (!canvas->layout->syntax || is_overlong(span_text(text, line)))
        return NULL;
    highlight_line(&canvas->highlighters[side], line);
    return &canvas->highlighters[side];
}

/* The bytes `line` of that side, all in the context's style. */
static void start_segments(Segments *segments, const HunkView *hunk, Side side, Span line,
                           Abridging abridging)
{
    *segments = (Segments){
        .text = hunk->comparison->text[side],
        .line = line,
        .at = line.begin,
        .shown_end = line.end,
        .style = STYLE_CONTEXT,
        .masked = hunk->comparison->masked[side].count > 0 ? &hunk->comparison->masked[side] : NULL,
        .side = side,
        .abridging = abridging};
}

static void abridge_if_overlong(Segments *segments, Bytes line)
{
    if (segments->abridging != ABRIDGES_NOTHING && is_overlong(line))
        segments->abridging = ABRIDGES_UNCHANGED;
}

static void take_marks(Segments *segments, const Marks *marks, size_t *bookmark)
{
    const size_t first = marks_find_near(marks, segments->at, *bookmark);
    /* An empty edit is a changed newline, so look one byte further for its mark. */
    const size_t reach = MAX(segments->shown_end, segments->at + segments->is_edit);
    size_t end = first;
    while (end < marks->count && marks->items[end].begin < reach)
        end++;
    *bookmark = end - (first < end);
    if (first < end) {
        segments->emphasis = &marks->items[first];
        segments->emphasis_end = &marks->items[end];
    }
}

/* Emphasis says nothing in a line whose every word has it. */
static bool emphasis_covers_line(const Segments *segments, Bytes line)
{
    const Span *mark = segments->emphasis;
    if (mark == segments->emphasis_end)
        return false;
    size_t at = segments->line.begin;
    if (bytes_are_blank(line)) /* Then only if it is new as a whole. */
        return mark->begin <= at && mark->end >= at + line.size;
    for (; mark < segments->emphasis_end; mark++) {
        if (mark->begin > at && !bytes_are_blank(bytes_slice(segments->text, at, mark->begin)))
            return false;
        at = MIN(mark->end, segments->line.end);
    }
    return bytes_are_blank(bytes_slice(segments->text, at, segments->line.end));
}

static ChangeList edits_from(const ChangeList *words, Side side, size_t at)
{
    size_t low = 0;
    for (size_t high = words->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (words->items[middle].side[side].begin < at)
            low = middle + 1;
        else
            high = middle;
    }
    return low < words->count
               ? (ChangeList){.items = words->items + low, .count = words->count - low}
               : (ChangeList){0};
}

/* Whether the text that has no emphasis in an overlong line is known to be unchanged. */
static bool was_searched(const Emphasis *emphasis, Side side, Span line)
{
    const ChangeList *words = &emphasis->words;
    const size_t next = words->count - edits_from(words, side, line.begin).count;
    for (size_t i = next - (next > 0); i < words->count; i++) {
        const Extent extent = words->items[i].side[side];
        if (extent.begin >= line.end)
            break;
        if (words->items[i].kind == CHANGE_UNSEARCHED && extent.end > line.begin)
            return false;
    }
    return emphasis->is_found;
}

static void mark_change(Segments *segments, Canvas *canvas, const HunkView *hunk, Bytes line)
{
    const Side side = segments->side;
    const Emphasis *emphasis = hunk->emphasis;
    Bookmarks *bookmarks = &canvas->bookmarks[side];
    segments->style = changed_style(canvas, hunk->comparison, side, segments->line.begin);
    if (side == NEW && segments->line.begin >= canvas->blank_tail) {
        segments->style = STYLE_WHITESPACE;
        segments->tints = NULL;
    } else if (is_moved_style(segments->style)) {
        take_marks(segments, &hunk->comparison->moved_emphasis[side], &bookmarks->moved_emphasis);
        if (segments->emphasis)
            abridge_if_overlong(segments, line);
    } else {
        take_marks(segments, &emphasis->edits[side], &bookmarks->emphasis);
        if (emphasis_covers_line(segments, line))
            segments->emphasis = segments->emphasis_end;
        else if (is_overlong(line) && was_searched(emphasis, side, segments->line))
            abridge_if_overlong(segments, line);
        if (segments->abridging == ABRIDGES_UNCHANGED)
            segments->edits = edits_from(&emphasis->words, side, segments->line.begin);
        if (!bytes_are_blank(line))
            segments->indent_end = blanks_end(segments->text, segments->line.begin);
    }
}

static void mark_excerpt(Segments *segments, const HunkView *hunk, const RowEntry *entry)
{
    const Extent line = entry->lines;
    segments->style = side_style(segments->side);
    segments->at = MIN(entry->shown.begin, segments->line.end);
    segments->shown_end = MIN(entry->shown.end, segments->line.end);
    take_marks(segments, &hunk->emphasis->edits[segments->side], &(size_t){0});
    segments->omission = (Omission){{line.begin, segments->at}, OMITS_ELSEWHERE};
    if (segments->emphasis && segments->emphasis->begin <= line.begin &&
        segments->emphasis->end >= line.end)
        segments->emphasis = segments->emphasis_end;
    segments->at = line.begin;
}

void segments_for_entry(Segments *segments, Canvas *canvas, const Row *row, Side side)
{
    const Layout *layout = canvas->layout;
    const RowEntry *entry = &row->side[side];
    if (!is_line(entry)) {
        const Bytes note = note_of_entry(canvas, row, side);
        *segments = (Segments){note, {0, note.size}, .shown_end = note.size, .style = STYLE_NOTE};
        return;
    }
    const Bytes line = extent_text(row->hunk->comparison->text[side], entry->lines);
    const Span content = {entry->lines.begin, entry->lines.begin + line_content(line).size};
    const bool is_context = entry->kind == ENTRY_CONTEXT;
    const bool shows_cr = !is_context && row->hunk->shows_cr && bytes_end_with(line, "\r\n");
    start_segments(segments, row->hunk, side, (Span){content.begin, content.end + shows_cr},
                   layout->rows.whole_lines ? ABRIDGES_NOTHING : ABRIDGES_OPAQUE);
    segments->content = content;
    segments->tints = tints_of_line(canvas, side, segments->text, content);
    if (entry->kind == ENTRY_EXCERPT) {
        mark_excerpt(segments, row->hunk, entry);
        return;
    }
    if (layout->whitespace.lines & (is_context    ? IN_CONTEXT
                                    : side == OLD ? IN_OLD_LINES
                                                  : IN_NEW_LINES)) {
        segments->rule = &layout->whitespace;
        find_error(segments, content.begin);
    }
    if (is_context)
        abridge_if_overlong(segments, line);
    else
        mark_change(segments, canvas, row->hunk, line);
}

void segments_for_piece(Segments *segments, Canvas *canvas, const Row *row, size_t index,
                        Abridging abridging)
{
    const Comparison *comparison = row->hunk->comparison;
    const WordPiece *piece = &row->pieces[index];
    const Side side = piece->side;
    start_segments(segments, row->hunk, side, piece->text, MIN(abridging, ABRIDGES_OPAQUE));
    if (piece->is_changed) {
        segments->is_edit = true;
        segments->style = changed_style(canvas, comparison, side, piece->text.begin);
        take_marks(segments, &comparison->moved_emphasis[side],
                   &canvas->bookmarks[side].moved_emphasis);
        return;
    }
    const Extent line = row->side[NEW].lines;
    segments->tints = tints_of_line(canvas, NEW, segments->text, (Span){line.begin, line.end});
    segments->around = (Neighbours){index > 0, index + 1 < row->piece_count && piece[1].is_changed};
    if (abridging == ABRIDGES_UNCHANGED)
        abridge_if_overlong(segments, extent_text(segments->text, line));
}

/* Plans the next omission before `end`, and returns where it starts, or else `end`. `unchanged` is
 * optional. */
static size_t plan_omission(Segments *segments, size_t end, const Neighbours *unchanged)
{
    const size_t at = segments->at;
    if (segments->abridging == ABRIDGES_NOTHING || end - at <= WORTH_OMITTING)
        return end;
    const bool was_abridged = at > segments->line.begin && at == segments->omission.span.end;
    const Omission found = first_omission(
        bytes_slice(segments->text, at, end),
        segments->abridging == ABRIDGES_UNCHANGED && !was_abridged ? unchanged : NULL);
    if (found.span.begin < found.span.end)
        segments->omission = (Omission){{at + found.span.begin, at + found.span.end}, found.kind};
    return at + found.span.begin;
}

/* Where the next edit starts. SIZE_MAX if that is not known. */
static size_t next_edit(Segments *segments)
{
    for (ChangeList *edits = &segments->edits; edits->count > 0; edits->items++, edits->count--)
        if (edits->items->side[segments->side].begin > segments->at)
            return edits->items->side[segments->side].begin;
    return SIZE_MAX;
}

static Span next_masked(const Segments *segments)
{
    const Marks *masked = segments->masked;
    const size_t index = masked ? marks_find(masked, segments->at) : 0;
    return masked && index < masked->count ? masked->items[index] : (Span){SIZE_MAX, SIZE_MAX};
}

/* Sets the ink of the text that is next, and returns where that ends. */
static size_t plan_segment(Segments *segments, const Span *mark, Ink *ink)
{
    const size_t at = segments->at;
    const Span error = segments->error;
    size_t end = error.begin < error.end ? error.begin : segments->shown_end;
    *ink = ink_of(segments->style);
    if (at >= end) {
        *ink = ink_of(STYLE_WHITESPACE);
        find_error(segments, error.end);
        return error.end;
    }
    const Span masked = next_masked(segments);
    if (masked.begin <= at) {
        ink->accent = STYLE_MASKED;
        return plan_omission(segments, MIN(masked.end, end), NULL);
    }
    end = MIN(masked.begin, end);
    if (!mark || mark->begin > at) {
        if (segments->tints)
            ink->accent = tint_style(tint_at(segments->tints, &segments->tint_run, at, &end));
        const size_t change = MIN(mark ? mark->begin : SIZE_MAX, next_edit(segments));
        return plan_omission(
            segments, MIN(change, end),
            &(Neighbours){at > segments->line.begin || segments->around.after_change,
                          change <= segments->line.end || segments->around.before_change});
    }
    const bool is_indent = at < segments->indent_end;
    ink->overlay = !is_indent              ? emphasis_style(segments->side, segments->style)
                   : segments->side == OLD ? STYLE_OLD_INDENT
                                           : STYLE_NEW_INDENT;
    end = MIN(mark->end, end);
    return is_indent ? MIN(end, segments->indent_end) : plan_omission(segments, end, NULL);
}

bool segments_next(Segments *segments, Segment *segment)
{
    const size_t at = segments->at;
    if (at == segments->line.end)
        return false;
    while (segments->emphasis != segments->emphasis_end && segments->emphasis->end <= at)
        segments->emphasis++;
    const Span *mark = segments->emphasis != segments->emphasis_end ? segments->emphasis : NULL;
    const Omission *omission = &segments->omission;
    if (at == segments->shown_end)
        segments->omission = (Omission){{at, segments->line.end}, OMITS_ELSEWHERE};
    if (at != omission->span.begin || at >= omission->span.end) {
        segments->at = plan_segment(segments, mark, &segment->ink);
        segment->text = bytes_slice(segments->text, at, segments->at);
        segment->is_omission = false;
        return true;
    }
    segments->at = omission->span.end;
    segments->mark = omission_mark(omission->kind, bytes_slice(segments->text, at, segments->at));
    *segment = (Segment){bytes_of(segments->mark.text),
                         ink_of(segments->is_edit ? segments->style : STYLE_NOTE), true};
    if (omission->kind == OMITS_OPAQUE && mark && mark->begin <= at)
        segment->ink = (Ink){.base = segments->style,
                             .overlay = emphasis_style(segments->side, segments->style)};
    return true;
}

Segment segments_first(Segments *segments)
{
    Segment segment = {.text = bytes_of(""), .ink = ink_of(segments->style)};
    if (!segments_next(segments, &segment) && segments->emphasis != segments->emphasis_end)
        segment.ink.overlay = emphasis_style(segments->side, segments->style);
    return segment;
}

Ink edit_ink(const WordPiece *piece, Segment segment, bool is_bracketed, bool follows_removal)
{
    Ink ink = segment.ink;
    /* A coloured space or comma is too easy to miss. */
    if (piece->is_slight && !is_bracketed && segment.text.size > 0)
        ink.overlay = emphasis_style(piece->side, ink.base);
    /* Not every terminal can strike out, so where old and new touch, the new is marked too. */
    ink.accent = piece->side == OLD ? STYLE_STRUCK
                 : follows_removal  ? STYLE_UNDERLINED
                                    : sign_ink(ink.base, NEW).accent;
    return ink;
}

void paint_segments(Painter *painter, Segments *segments)
{
    painter->tab_origin = painter->column;
    for (Segment segment; segments_next(segments, &segment);)
        paint_text_within(
            painter, segment.ink, segment.text,
            segment.is_omission ? 0 : segments->text.size - segments->at + segment.text.size);
    paint_fill(painter, segments->style);
}
