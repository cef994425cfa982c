/* Walks a line and its emphasis marks together. This line has four segments, in three inks: the
 * line's own, emphasis, and that of trailing white space.
 *
 *     total = «price» * count;·· */
#include "render/segments.h"

#include "render/abridge.h"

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

Style changed_style(const Comparison *comparison, Side side, size_t at)
{
    const Marks *moved = &comparison->moved[side];
    size_t index = marks_find(moved, at);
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
    const Span found = next_whitespace_error(
        segments->rule, bytes_slice(segments->text, content.begin, content.end),
        from - content.begin);
    segments->error = (Span){content.begin + found.begin, content.begin + found.end};
}

static Segments segments_of_line(const HunkView *hunk, Side side, Bytes line, LineKinds kind)
{
    Bytes text = hunk->comparison->text[side];
    size_t begin = (size_t)(line.data - text.data);
    const Span content = {begin, begin + line_content(line).size};
    Segments segments = {.text = text, .line = content, .at = begin, .content = content};
    if (hunk->layout->whitespace.lines & kind) {
        segments.rule = &hunk->layout->whitespace;
        find_error(&segments, begin);
    }
    return segments;
}

Segments segments_of_context(const HunkView *hunk, Side side, Bytes line)
{
    Segments segments = segments_of_line(hunk, side, line, IN_CONTEXT);
    segments.style = STYLE_CONTEXT;
    segments.abridges = is_overlong(line) && !hunk->layout->whole_lines;
    return segments;
}

/* Emphasis says nothing in a line whose every word has it. */
static bool emphasis_covers_line(const Segments *segments)
{
    size_t at = segments->line.begin;
    for (const Span *mark = segments->emphasis; mark < segments->emphasis_end; mark++) {
        if (mark->begin > at && !bytes_are_blank(bytes_slice(segments->text, at, mark->begin)))
            return false;
        at = MIN(mark->end, segments->line.end);
    }
    return bytes_are_blank(bytes_slice(segments->text, at, segments->line.end));
}

Segments segments_of_change(const HunkView *hunk, Side side, Bytes line, bool show_cr)
{
    const Comparison *comparison = hunk->comparison;
    Segments segments =
        segments_of_line(hunk, side, line, side == OLD ? IN_OLD_LINES : IN_NEW_LINES);
    segments.style = changed_style(comparison, side, segments.line.begin);
    segments.emphasis_style = emphasis_style(side);
    segments.line.end += show_cr && bytes_end_with(line, "\r\n");
    if (side == NEW && segments.line.begin >= hunk->blank_tail) {
        segments.style = STYLE_WHITESPACE;
        return segments;
    }

    bool moved = segments.style != side_style(side);
    const Marks *marks = moved ? &comparison->moved_emphasis[side] : &comparison->emphasis[side];
    size_t first = marks_find(marks, segments.line.begin);
    size_t end = first;
    while (end < marks->count && marks->items[end].begin < segments.line.end)
        end++;
    if (first == end)
        return segments;
    segments.emphasis = &marks->items[first];
    segments.emphasis_end = &marks->items[end];
    if (!moved && !bytes_are_blank(line) && emphasis_covers_line(&segments))
        segments.emphasis = segments.emphasis_end;
    else
        segments.abridges = is_overlong(line) && !hunk->layout->whole_lines;
    return segments;
}

/* Where the unchanged text that ends at `end` must stop for an omission. */
static size_t plan_omission(Segments *segments, size_t end, bool before_change)
{
    const size_t at = segments->at;
    if (!segments->abridges || (at > segments->line.begin && at == segments->omitted.end))
        return end;
    Span omitted = omitted_part(bytes_slice(segments->text, at, end),
                                (Neighbours){at > segments->line.begin, before_change});
    if (omitted.begin < omitted.end)
        segments->omitted = (Span){at + omitted.begin, at + omitted.end};
    return at + omitted.begin;
}

bool segments_next(Segments *segments, Segment *segment)
{
    const size_t at = segments->at;
    if (at == segments->line.end)
        return false;
    while (segments->emphasis != segments->emphasis_end && segments->emphasis->end <= at)
        segments->emphasis++;
    const Span *mark = segments->emphasis != segments->emphasis_end ? segments->emphasis : NULL;
    const Span error = segments->error;
    size_t end = error.begin < error.end ? error.begin : segments->line.end;
    *segment = (Segment){.ink = ink_of(segments->style)};
    if (at == segments->omitted.begin && at < segments->omitted.end) {
        *segment = (Segment){bytes_of(""), ink_of(STYLE_NOTE), segments->omitted.end - at};
        segments->at = segments->omitted.end;
        return true;
    }
    if (at == end) {
        segment->ink = ink_of(STYLE_WHITESPACE);
        end = error.end;
        find_error(segments, end);
    } else if (mark && mark->begin <= at) {
        end = MIN(mark->end, end);
        segment->ink.overlay = segments->emphasis_style;
    } else {
        end = plan_omission(segments, mark ? MIN(mark->begin, end) : end, mark != NULL);
    }
    segment->text = bytes_slice(segments->text, at, end);
    segments->at = end;
    return true;
}
