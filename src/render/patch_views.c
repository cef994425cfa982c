/* The three forms of a patch: unified, context and normal. Each line follows a mark, such as "+".
 */
#include "render/gutter.h"
#include "render/notes.h"
#include "render/segments.h"

/* For a patch that is not on a screen, and must have its lines byte for byte. */
static void copy_lines(const Canvas *canvas, const Row *row, Side side, Bytes mark)
{
    Output *out = canvas->painter->out;
    const Bytes whole = row->hunk->comparison->text[side];
    const Extent lines = row->side[side].lines;
    const Bytes text = extent_text(whole, lines);
    const bool may_be_bare = canvas->layout->bare_empty_lines && bytes_equal(mark, bytes_of(" "));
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

static void paint_line(Canvas *canvas, const Row *row, Side side, Bytes mark)
{
    Segments segments;
    segments_for_entry(&segments, canvas, row, side);
    const Ink sign = sign_ink(segments.style, side);
    const bool is_bare = canvas->layout->bare_empty_lines && bytes_equal(mark, bytes_of(" ")) &&
                         segments.text.data[segments.line.begin] == '\n';
    paint_gutter(canvas, sign, row);
    paint_bytes(canvas->painter, sign, is_bare ? bytes_of("") : mark);
    paint_segments(canvas->painter, &segments);
    paint_newline(canvas->painter);
}

/* `marks` are for a removed line, an added one, and context. */
static void draw_entry(Canvas *canvas, const Row *row, const char *const marks[SIDES + 1])
{
    Painter *painter = canvas->painter;
    const Side side = row->side[NEW].kind != ENTRY_NONE ? NEW : OLD;
    const RowEntry *entry = &row->side[side];
    if (is_line(entry)) {
        const Bytes mark = bytes_of(marks[entry->kind == ENTRY_CONTEXT ? SIDES : side]);
        if (painter->screen)
            paint_line(canvas, row, side, mark);
        else
            copy_lines(canvas, row, side, mark);
        return;
    }
    paint_gutter(canvas, ink_of(STYLE_NONE), row);
    if (entry->kind == ENTRY_MISSING_NEWLINE)
        paint_string(painter, is_themed(painter) ? STYLE_NOTE : STYLE_CONTEXT,
                     "\\ No newline at end of file");
    else
        paint_entry_note(painter, row, side);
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

/* `before`, then the first and last line; one number if they are the same, or for the line before
 * none. */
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
        const Side side = is_line(&row->side[OLD]) ? OLD : NEW;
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

/* With no context, each change is a hunk. */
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
        if (is_line(&row->side[NEW]) && replaces(row->hunk->changes.items))
            paint_lines(painter, STYLE_NONE, bytes_of("---\n"));
    } else if (row->kind == ROW_LINES) {
        draw_entry(canvas, row, (const char *const[]){"< ", "> ", "  "});
    }
}

const RowView normal_view = {draw_normal, ARRANGE_BY_CHANGE, .is_patch = true};
