/* The forms of a patch, in which each line follows a mark such as "+". */
#include "render/gutter.h"
#include "render/notes.h"
#include "render/segments.h"

/* For a patch that is not on a screen, and must have its lines byte for byte. */
static void copy_lines(const Canvas *canvas, const Row *row, Bytes mark, bool may_be_bare)
{
    Output *out = canvas->painter->out;
    const Side side = side_of(row);
    const Bytes whole = row->hunk->comparison->text[side];
    const Extent lines = row->side[side].lines;
    const Bytes text = extent_text(whole, lines);
    if (mark.size == 1 && !may_be_bare && whole.size - lines.end >= COPY_SLACK &&
        2 * (text.size + COPY_SLACK) <= out->capacity - out->used) {
        out->used +=
            canvas->layout->rows.vector->copy_marked(out->buffer + out->used, mark.data[0], text);
        return;
    }
    for (size_t at = 0; at < text.size;) {
        const Bytes line = line_at(text, at);
        if (!may_be_bare || line.data[0] != '\n')
            output_bytes(out, mark);
        output_bytes(out, line);
        at += line.size;
    }
    if (!starts_line(text, text.size))
        output_byte(out, '\n');
}

/* `marks` are for a removed line, an added one, and context. */
static void draw_entry(Canvas *canvas, const Row *row, const char *const marks[SIDES + 1])
{
    Painter *painter = canvas->painter;
    const Side side = side_of(row);
    const RowEntry *entry = &row->side[side];
    const bool lacks_newline = entry->kind == ENTRY_MISSING_NEWLINE;
    const Bytes mark = bytes_of(is_line(entry)  ? marks[entry->kind == ENTRY_CONTEXT ? SIDES : side]
                                : lacks_newline ? "\\ "
                                                : "");
    const bool may_be_bare = canvas->layout->bare_empty_lines && bytes_equal(mark, bytes_of(" "));
    if (is_line(entry) && !painter->screen) {
        copy_lines(canvas, row, mark, may_be_bare);
        return;
    }
    Segments segments;
    segments_for_entry(&segments, canvas, row, side);
    if (lacks_newline && !is_themed(painter))
        segments.style = STYLE_CONTEXT;
    const Ink sign = sign_ink(segments.style, side);
    paint_gutter(canvas, sign, row);
    paint_bytes(painter, sign,
                may_be_bare && segments.text.data[segments.at] == '\n' ? bytes_of("") : mark);
    paint_segments(painter, &segments);
    paint_newline(painter);
}

static void draw_unified(Canvas *canvas, const Row *row)
{
    if (row->kind == ROW_LINES)
        draw_entry(canvas, row, (const char *const[]){"-", "+", " "});
    else
        draw_note_row(canvas, row);
}

const RowView unified_view = {draw_unified, ARRANGE_STACKED, .is_patch = true};

/* Prints `before`, then "first,last". One line is just its number, and an empty range is the number
 * of the line above it. */
static void paint_line_range(Painter *painter, const char *before, Extent lines)
{
    paint_string(painter, STYLE_FRAGMENT, before);
    if (lines.count > 1) {
        paint_number(painter, lines.first + 1);
        paint_more(painter, ",");
    }
    paint_number(painter, extent_stop(lines));
}

static bool replaces(const Change *change)
{
    return change->side[OLD].count > 0 && change->side[NEW].count > 0;
}

static void draw_context(Canvas *canvas, const Row *row)
{
    Painter *painter = canvas->painter;
    if (row->kind == ROW_HEADING) {
        paint_string(painter, STYLE_FRAGMENT, "***************");
        paint_heading(painter, row->hunk);
    } else if (row->kind == ROW_SIDE) {
        const Side side = side_of(row);
        paint_line_range(painter, side == OLD ? "*** " : "--- ", row->side[side].lines);
        paint_more(painter, side == OLD ? " ****" : " ----");
        paint_newline(painter);
    } else if (row->kind == ROW_LINES) {
        const bool is_both = replaces(row->change);
        draw_entry(canvas, row,
                   (const char *const[]){is_both ? "! " : "- ", is_both ? "! " : "+ ", "  "});
    }
}

const RowView context_view = {draw_context, ARRANGE_BY_SIDE, .is_patch = true};

/* It needs a layout with no context, so that each change is a hunk. */
static void draw_normal(Canvas *canvas, const Row *row)
{
    Painter *painter = canvas->painter;
    if (row->kind == ROW_HEADING) {
        const Extent *lines = row->hunk->lines;
        paint_line_range(painter, "", lines[OLD]);
        paint_line_range(painter,
                         lines[OLD].count == 0   ? "a"
                         : lines[NEW].count == 0 ? "d"
                                                 : "c",
                         lines[NEW]);
        paint_newline(painter);
    } else if (row->kind == ROW_SIDE) {
        if (side_of(row) == NEW && replaces(row->hunk->changes.items))
            paint_lines(painter, STYLE_NONE, bytes_of("---\n"));
    } else if (row->kind == ROW_LINES) {
        draw_entry(canvas, row, (const char *const[]){"< ", "> ", "  "});
    }
}

const RowView normal_view = {draw_normal, ARRANGE_BY_SIDE, .is_patch = true};
