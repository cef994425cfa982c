/* The old and new lines in two columns, with line numbers. */
#include "render/cell.h"
#include "render/gutter.h"
#include "render/notes.h"

enum {
    NARROWEST_TEXT = 8,
    GUTTER_EXTRA = 2, /* the sign and a space */
    DIVIDER_WIDTH = 2,
};

/* An entry on its way into a column, where it may take several lines of the screen. */
typedef struct {
    Cell cell;
    size_t number; /* zero once it has been shown */
    char sign;
} Column;

static void start_column(Canvas *canvas, Column *column, const Row *row, Side side)
{
    const EntryKind kind = row->side[side].kind;
    const bool is_changed = kind == ENTRY_CHANGE || kind == ENTRY_EXCERPT;
    column->number = line_number(row, side);
    column->sign = (char)(is_changed ? "-+"[side] : kind == ENTRY_MISSING_NEWLINE ? '\\' : ' ');
    Segments segments;
    segments_for_entry(&segments, canvas, row, side);
    column->cell = cell_of(segments, canvas->painter->tab_width);
    column->cell.done = kind == ENTRY_NONE;
}

/* Returns how many of the column's places it has left empty. */
static size_t write_column(const Canvas *canvas, Column *column, Side side)
{
    Painter *painter = canvas->painter;
    const size_t gutter = canvas->layout->number_width + GUTTER_EXTRA;
    const size_t overhead = 2 * gutter + DIVIDER_WIDTH;
    const size_t width =
        (MAX(canvas->layout->width, overhead + (size_t)2 * NARROWEST_TEXT) - overhead) / 2;
    if (column->cell.done)
        return gutter + width;
    const Style style = column->cell.segments.style;
    paint_line_number(canvas, column->sign == ' ' ? ink_of(STYLE_NUMBER) : sign_ink(style, side),
                      side, column->number);
    column->number = 0;
    output_bytes(painter->out, (Bytes){(const char[]){column->sign, ' '}, GUTTER_EXTRA});
    const size_t left = width - cell_write_row(&column->cell, painter, width);
    if (!is_themed(painter) || !is_changed_style(style))
        return left;
    paint_spaces(painter, ink_of(style), left);
    return 0;
}

static void draw_columns(Canvas *canvas, const Row *row)
{
    if (row->kind != ROW_LINES) {
        draw_note_row(canvas, row);
        return;
    }
    Column column[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        start_column(canvas, &column[side], row, side);
    while (!column[OLD].cell.done || !column[NEW].cell.done) {
        const size_t left = write_column(canvas, &column[OLD], OLD);
        paint_spaces(canvas->painter, ink_of(STYLE_NONE), left);
        paint_string(canvas->painter, STYLE_NUMBER, " │");
        write_column(canvas, &column[NEW], NEW);
        paint_newline(canvas->painter);
    }
}

const RowView side_by_side_view = {draw_columns, .arrangement = ARRANGE_FACING};
