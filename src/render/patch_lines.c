#include "render/patch_lines.h"

#include "render/gutter.h"
#include "render/move_notes.h"

PatchLines patch_lines_for(Painter *painter, const HunkView *hunk)
{
    PatchLines patch = {painter, hunk, .show_cr = !painter->screen || hunk_shows_cr(hunk)};
    for (Side side = OLD; side < SIDES; side++)
        patch.number[side] = hunk->layout->lines_above[side] + hunk->lines[side].first + 1;
    return patch;
}

/* `text` is part of that side's. */
static void copy_lines(const PatchLines *patch, Side side, Bytes mark, Bytes text)
{
    Output *out = patch->painter->out;
    const Bytes whole = patch->hunk->comparison->text[side];
    const size_t below = (size_t)(whole.data + whole.size - text.data) - text.size;
    if (mark.size == 1 && below >= COPY_SLACK &&
        2 * (text.size + COPY_SLACK) <= out->capacity - out->used) {
        out->used +=
            patch->hunk->layout->vector->copy_marked(out->buffer + out->used, mark.data[0], text);
        return;
    }
    for (size_t at = 0; at < text.size;) {
        Bytes line = line_at(text, at);
        output_bytes(out, mark);
        output_bytes(out, line);
        at += line.size;
    }
    if (!starts_line(text, text.size))
        output_byte(out, '\n');
}

void paint_segments(Painter *painter, Segments *segments)
{
    painter->tab_origin = painter->column;
    for (Segment segment; segments_next(segments, &segment);) {
        if (segment.is_omitted)
            paint_bytes(painter, segment.ink,
                        bytes_of(omission_mark(segment.omission, segment.text).text));
        else
            paint_text(painter, segment.ink, segment.text);
    }
    paint_fill(painter, segments->style);
}

static void paint_line(const PatchLines *patch, const char *mark, Segments *segments)
{
    const Ink sign = sign_ink(segments->style, segments->side);
    size_t number[SIDES] = {patch->number[OLD], patch->number[NEW]};
    if (segments->style != STYLE_CONTEXT)
        number[segments->side == OLD ? NEW : OLD] = 0;
    paint_gutter(patch->painter, patch->hunk->layout, sign, number);
    paint_bytes(patch->painter, sign, bytes_of(mark));
    paint_segments(patch->painter, segments);
    paint_newline(patch->painter);
}

static void skip_gutter(const PatchLines *patch)
{
    paint_gutter(patch->painter, patch->hunk->layout, ink_of(STYLE_NONE), (const size_t[SIDES]){0});
}

static void note_missing_newline(const PatchLines *patch, Bytes text)
{
    if (starts_line(text, text.size))
        return;
    skip_gutter(patch);
    paint_string(patch->painter, is_themed(patch->painter) ? STYLE_NOTE : STYLE_CONTEXT,
                 "\\ No newline at end of file");
    paint_newline(patch->painter);
}

static Bytes text_of(const PatchLines *patch, Side side, Span lines)
{
    return bytes_slice(patch->hunk->comparison->text[side], lines.begin, lines.end);
}

void render_excerpt(const PatchLines *patch, const char *mark, Side side, Extent line, Span shown)
{
    Segments segments = segments_of_excerpt(patch->hunk, side, line, shown, patch->show_cr);
    paint_line(patch, mark, &segments);
    if (shown.end == line.end)
        note_missing_newline(patch, text_of(patch, side, (Span){line.begin, line.end}));
}

void render_line_range(Painter *painter, const char *before, Extent lines)
{
    paint_string(painter, STYLE_FRAGMENT, before);
    if (lines.count > 1) {
        paint_number(painter, lines.first + 1);
        paint_more(painter, ",");
    }
    paint_number(painter, extent_stop(lines));
}

void render_context_lines(PatchLines *patch, const char *mark, Side side, Span lines)
{
    Painter *painter = patch->painter;
    const Bytes text = text_of(patch, side, lines);
    const bool may_be_bare = patch->hunk->layout->bare_empty_lines && strcmp(mark, " ") == 0;
    const bool line_by_line = painter->screen || may_be_bare;
    if (!line_by_line)
        copy_lines(patch, side, bytes_of(mark), text);
    for (size_t at = 0; line_by_line && at < text.size;) {
        const Bytes line = line_at(text, at);
        const char *shown_mark = may_be_bare && line.data[0] == '\n' ? "" : mark;
        if (painter->screen) {
            Segments segments;
            segments_for_context(&segments, patch->hunk, side, line);
            paint_line(patch, shown_mark, &segments);
        } else {
            copy_lines(patch, side, bytes_of(shown_mark), line);
        }
        for (Side each = OLD; each < SIDES; each++)
            patch->number[each] += patch->number[each] > 0;
        at += line.size;
    }
    note_missing_newline(patch, text);
}

/* Returns where the next line starts. */
static size_t paint_changed_line(PatchLines *patch, const char *mark, Side side, Span lines)
{
    const HunkView *hunk = patch->hunk;
    const Bytes line = line_at(hunk->comparison->text[side], lines.begin);
    Segments segments;
    segments_for_change(&segments, hunk, side, line, patch->show_cr, &patch->bookmarks[side]);
    const bool is_plain = segments.style == side_style(side);
    const MoveEnd *move = is_plain ? NULL : move_starting_at(hunk, side, lines.begin);
    const Extent fold = is_plain ? (Extent){0} : fold_starting_at(hunk, side, lines.begin);
    const bool folds = fold.count > 0 && fold.end <= lines.end;
    if (move || folds) {
        skip_gutter(patch);
        if (move)
            paint_move_note(patch->painter, "↓", side, move);
        else
            paint_fold_note(patch->painter, fold.count);
        paint_newline(patch->painter);
    }
    if (folds) {
        patch->number[side] += fold.count;
        return fold.end;
    }
    paint_line(patch, mark, &segments);
    patch->number[side]++;
    return lines.begin + line.size;
}

void render_changed_lines(PatchLines *patch, const char *mark, Side side, Span lines)
{
    const Bytes text = text_of(patch, side, lines);
    if (!patch->painter->screen)
        copy_lines(patch, side, bytes_of(mark), text);
    while (patch->painter->screen && lines.begin < lines.end)
        lines.begin = paint_changed_line(patch, mark, side, lines);
    note_missing_newline(patch, text);
}
