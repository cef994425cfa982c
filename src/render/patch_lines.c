#include "render/patch_lines.h"

#include "render/abridge.h"

PatchLines patch_lines_for(Painter *painter, const HunkView *hunk)
{
    return (PatchLines){painter, hunk, !painter->screen || hunk_shows_cr(hunk)};
}

static void copy_lines(Output *out, Bytes mark, Bytes text)
{
    for (size_t at = 0; at < text.size;) {
        Bytes line = line_at(text, at);
        read_ahead(line.data);
        if (mark.size == 1)
            output_byte(out, mark.data[0]);
        else
            output_bytes(out, mark);
        output_bytes(out, line);
        at += line.size;
    }
    if (!starts_line(text, text.size))
        output_byte(out, '\n');
}

void paint_segments(Painter *painter, Segments segments)
{
    for (Segment segment; segments_next(&segments, &segment);) {
        if (segment.omitted > 0)
            paint_string(painter, STYLE_NOTE, omission_mark(segment.omitted).text);
        else
            paint_text(painter, segment.ink, segment.text);
    }
}

static void paint_line(Painter *painter, const char *mark, Segments segments)
{
    paint_string(painter, segments.style, mark);
    paint_segments(painter, segments);
    paint_newline(painter);
}

static void render_lines(const PatchLines *patch, const char *mark, Side side, Span lines,
                         bool changed)
{
    Painter *painter = patch->painter;
    const HunkView *hunk = patch->hunk;
    Bytes text = bytes_slice(hunk->comparison->text[side], lines.begin, lines.end);
    const bool may_be_bare = hunk->layout->bare_empty_lines && strcmp(mark, " ") == 0;
    const bool line_by_line = painter->screen || may_be_bare;
    if (!line_by_line)
        copy_lines(painter->out, bytes_of(mark), text);
    for (size_t at = 0; line_by_line && at < text.size;) {
        Bytes line = line_at(text, at);
        const char *shown_mark = may_be_bare && line.data[0] == '\n' ? "" : mark;
        if (painter->screen)
            paint_line(painter, shown_mark,
                       changed ? segments_of_change(hunk, side, line, patch->show_cr)
                               : segments_of_context(hunk, side, line));
        else
            copy_lines(painter->out, bytes_of(shown_mark), line);
        at += line.size;
    }
    if (!starts_line(text, text.size)) {
        paint_string(painter, STYLE_CONTEXT, "\\ No newline at end of file");
        paint_newline(painter);
    }
}

void render_context_lines(const PatchLines *patch, const char *mark, Side side, Span lines)
{
    render_lines(patch, mark, side, lines, false);
}

void render_changed_lines(const PatchLines *patch, const char *mark, Side side, Span lines)
{
    render_lines(patch, mark, side, lines, true);
}
