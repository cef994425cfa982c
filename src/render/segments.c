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

Segments segments_of_context(const Comparison *comparison, Side side, Bytes line, bool show_cr)
{
    Bytes text = comparison->text[side];
    size_t begin = (size_t)(line.data - text.data);
    size_t size = show_cr ? line.size - bytes_end_with(line, "\n") : line_content(line).size;
    return (Segments){.text = text,
                      .line = {begin, begin + size},
                      .at = begin,
                      .style = STYLE_CONTEXT,
                      .trailing_space = begin + size,
                      .rest_unchanged = true};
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

Segments segments_of_change(const Comparison *comparison, Side side, Bytes line, bool show_cr)
{
    Segments segments = segments_of_context(comparison, side, line, show_cr);
    segments.style = side_style(side);
    segments.emphasis_style = emphasis_style(side);
    segments.rest_unchanged = false;

    Bytes content = line_content(line);
    while (side == NEW && (bytes_end_with(content, " ") || bytes_end_with(content, "\t")))
        segments.trailing_space = segments.line.begin + --content.size;

    const Marks *marks = &comparison->emphasis[side];
    size_t first = marks_find(marks, segments.line.begin);
    size_t end = first;
    while (end < marks->count && marks->items[end].begin < segments.line.end)
        end++;
    if (first < end) {
        segments.emphasis = &marks->items[first];
        segments.emphasis_end = &marks->items[end];
        bool blank = bytes_are_blank(line);
        if (!blank && emphasis_covers_line(&segments))
            segments.emphasis = segments.emphasis_end;
        else
            segments.rest_unchanged = true;
    }
    return segments;
}

bool segments_next(Segments *segments, Segment *segment)
{
    const size_t at = segments->at;
    if (at == segments->line.end)
        return false;
    const Span *mark = segments->emphasis != segments->emphasis_end ? segments->emphasis : NULL;
    size_t end = segments->line.end;
    *segment = (Segment){.ink = ink_of(segments->style)};
    if (at >= segments->trailing_space) {
        segment->ink = ink_of(STYLE_WHITESPACE);
    } else if (mark && mark->begin <= at) {
        end = MIN(mark->end, segments->trailing_space);
        segment->ink.overlay = segments->emphasis_style;
        segments->emphasis++;
    } else {
        end = MIN(mark ? mark->begin : end, segments->trailing_space);
        segment->unchanged = segments->rest_unchanged;
        segment->neighbours = (Neighbours){at > segments->line.begin, mark != NULL};
    }
    segment->text = bytes_slice(segments->text, at, end);
    segments->at = end;
    return true;
}
