/* Walks a line and its emphasis marks together. This line has four segments, in three inks: the
 * line's own, emphasis, and that of trailing white space.
 *
 *     total = «price» * count;·· */
#include "render/segments.h"

bool hunk_shows_cr(const HunkView *hunk)
{
    for (Side side = OLD; side < SIDES; side++) {
        Bytes text = hunk->comparison->text[side];
        for (size_t at = hunk->lines[side].begin; at < hunk->lines[side].end;) {
            Bytes line = line_at(text, at);
            if (bytes_end_with(line, "\n") && !bytes_end_with(line, "\r\n"))
                return true;
            at += line.size;
        }
    }
    return false;
}

/* `index` is that of the first move that ends after `at`. */
static Style style_among_moves(const Marks *moved, size_t index, Side side, size_t at)
{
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

Style changed_style(const Comparison *comparison, Side side, size_t at)
{
    const Marks *moved = &comparison->moved[side];
    return style_among_moves(moved, marks_find(moved, at), side, at);
}

static void find_error(Segments *segments, size_t from)
{
    const Span content = segments->content;
    const Span found = next_whitespace_error(
        segments->rule, bytes_slice(segments->text, content.begin, content.end),
        from - content.begin);
    segments->error = (Span){content.begin + found.begin, content.begin + found.end};
}

const Highlighter *tints_of_line(const HunkView *hunk, Side side, Span line)
{
    if (!hunk->layout->syntax ||
        is_overlong(bytes_slice(hunk->comparison->text[side], line.begin, line.end)))
        return NULL;
    highlight_line(&hunk->highlighters[side], line);
    return &hunk->highlighters[side];
}

/* All of it, in the context's style. */
static void start_line(Segments *segments, const HunkView *hunk, Side side, Bytes line,
                       bool with_cr)
{
    Bytes text = hunk->comparison->text[side];
    size_t begin = (size_t)(line.data - text.data);
    const Span content = {begin, begin + line_content(line).size};
    const size_t end = content.end + (with_cr && bytes_end_with(line, "\r\n"));
    const Highlighter *tints = tints_of_line(hunk, side, content);
    *segments =
        (Segments){.text = text,
                   .line = {begin, end},
                   .at = begin,
                   .shown_end = end,
                   .style = STYLE_CONTEXT,
                   .emphasis_style = emphasis_style(side, side_style(side)),
                   .tints = tints,
                   .indent_style = side == OLD ? STYLE_OLD_INDENT : STYLE_NEW_INDENT,
                   .content = content,
                   .side = side,
                   .abridging = hunk->layout->whole_lines ? ABRIDGES_NOTHING : ABRIDGES_OPAQUE};
}

static void check_whitespace(Segments *segments, const HunkView *hunk, LineKinds kind)
{
    if (hunk->layout->whitespace.lines & kind) {
        segments->rule = &hunk->layout->whitespace;
        find_error(segments, segments->line.begin);
    }
}

static void abridge_if_overlong(Segments *segments, Bytes line)
{
    if (segments->abridging != ABRIDGES_NOTHING && is_overlong(line))
        segments->abridging = ABRIDGES_UNCHANGED;
}

void segments_for_context(Segments *segments, const HunkView *hunk, Side side, Bytes line)
{
    start_line(segments, hunk, side, line, false);
    check_whitespace(segments, hunk, IN_CONTEXT);
    abridge_if_overlong(segments, line);
}

static void take_marks(Segments *segments, const Marks *marks, size_t *bookmark)
{
    const size_t first = marks_find_near(marks, segments->at, *bookmark);
    size_t end = first;
    while (end < marks->count && marks->items[end].begin < segments->shown_end)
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
static bool was_searched(const Comparison *comparison, Side side, Span line)
{
    const ChangeList *words = &comparison->words;
    const size_t next = words->count - edits_from(words, side, line.begin).count;
    for (size_t i = next - (next > 0); i < words->count; i++) {
        const Extent extent = words->items[i].side[side];
        if (extent.begin >= line.end)
            break;
        if (words->items[i].kind == CHANGE_UNSEARCHED && extent.end > line.begin)
            return false;
    }
    return comparison->is_emphasised;
}

void segments_for_change(Segments *segments, const HunkView *hunk, Side side, Bytes line,
                         bool show_cr, Bookmarks *bookmarks)
{
    const Comparison *comparison = hunk->comparison;
    start_line(segments, hunk, side, line, show_cr);
    check_whitespace(segments, hunk, side == OLD ? IN_OLD_LINES : IN_NEW_LINES);
    const Marks *moves = &comparison->moved[side];
    bookmarks->moved = marks_find_near(moves, segments->line.begin, bookmarks->moved);
    segments->style = style_among_moves(moves, bookmarks->moved, side, segments->line.begin);
    if (side == NEW && segments->line.begin >= hunk->blank_tail) {
        segments->style = STYLE_WHITESPACE;
        segments->tints = NULL;
        return;
    }

    const bool moved = segments->style != side_style(side);
    segments->emphasis_style = emphasis_style(side, segments->style);
    if (moved)
        take_marks(segments, &comparison->moved_emphasis[side], &bookmarks->moved_emphasis);
    else
        take_marks(segments, &comparison->emphasis[side], &bookmarks->emphasis);
    if (!moved && emphasis_covers_line(segments, line))
        segments->emphasis = segments->emphasis_end;
    else if (is_overlong(line) &&
             (moved ? segments->emphasis != NULL : was_searched(comparison, side, segments->line)))
        abridge_if_overlong(segments, line);
    if (!moved && segments->abridging == ABRIDGES_UNCHANGED)
        segments->edits = edits_from(&comparison->words, side, segments->line.begin);
    if (!moved && !bytes_are_blank(line))
        segments->indent_end = blanks_end(segments->text, segments->line.begin);
}

Segments segments_of_excerpt(const HunkView *hunk, Side side, Extent line, Span shown, bool show_cr)
{
    const Comparison *comparison = hunk->comparison;
    Segments segments;
    start_line(&segments, hunk, side, extent_text(comparison->text[side], line), show_cr);
    segments.style = side_style(side);
    segments.at = MIN(shown.begin, segments.line.end);
    segments.shown_end = MIN(shown.end, segments.line.end);
    take_marks(&segments, &comparison->emphasis[side], &(size_t){0});
    segments.omission = (Omission){{line.begin, segments.at}, OMITS_ELSEWHERE};
    if (segments.emphasis && segments.emphasis->begin <= line.begin &&
        segments.emphasis->end >= line.end)
        segments.emphasis = segments.emphasis_end;
    segments.at = line.begin;
    return segments;
}

Segments segments_of_note(Bytes note)
{
    return (Segments){
        .text = note, .line = {0, note.size}, .shown_end = note.size, .style = STYLE_NOTE};
}

/* Where the text that ends at `end` must stop for an omission. `unchanged` is optional. */
static size_t plan_omission(Segments *segments, size_t end, const Neighbours *unchanged)
{
    const size_t at = segments->at;
    if (segments->abridging == ABRIDGES_NOTHING)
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
    if (!mark || mark->begin > at) {
        if (segments->tints)
            ink->accent = tint_style(tint_at(segments->tints, at, &end));
        const size_t change = MIN(mark ? mark->begin : SIZE_MAX, next_edit(segments));
        return plan_omission(
            segments, MIN(change, end),
            &(Neighbours){at > segments->line.begin, change <= segments->line.end});
    }
    const bool is_indent = at < segments->indent_end;
    ink->overlay = is_indent ? segments->indent_style : segments->emphasis_style;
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
    if (at == omission->span.begin && at < omission->span.end) {
        const bool is_changed = omission->kind == OMITS_OPAQUE && mark && mark->begin <= at;
        *segment = (Segment){
            .ink = is_changed ? (Ink){.base = segments->style, .overlay = segments->emphasis_style}
                              : ink_of(STYLE_NOTE),
            .is_omitted = true,
            .omission = omission->kind};
        segments->at = omission->span.end;
    } else {
        *segment = (Segment){.is_omitted = false};
        segments->at = plan_segment(segments, mark, &segment->ink);
    }
    segment->text = bytes_slice(segments->text, at, segments->at);
    return true;
}
