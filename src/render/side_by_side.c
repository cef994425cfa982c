#include "render/side_by_side.h"

#include "render/cell.h"
#include "render/gutter.h"
#include "render/rows.h"

enum {
    NARROWEST_TEXT = 8,
    GUTTER_EXTRA = 2, /* the sign and a space */
    DIVIDER_WIDTH = 2,
    LONGEST_NOTE = 1024, /* bytes */
};

typedef struct {
    Painter *painter;
    size_t digits, text_width;
    Places places;
} Columns;

/* An entry on its way into a column, where it may take several rows. */
typedef struct {
    Cell cell;
    size_t number; /* zero once it has been shown */
    char sign;
    char note[LONGEST_NOTE];
} Column;

static bool refuse_more(void *context, Bytes bytes)
{
    (void)context;
    (void)bytes;
    return false;
}

/* A note wraps as a line does, so it is first written out. */
static Bytes text_of_note(Column *column, Side side, const RowEntry *entry)
{
    char *room = column->note;
    Output out = {.write = refuse_more, .buffer = room, .capacity = LONGEST_NOTE};
    paint_entry_note(&(Painter){.out = &out}, side, entry);
    return (Bytes){room, out.used};
}

static void start_column(const Columns *columns, Column *column, Side side, const RowEntry *entry)
{
    static const char signs[][SIDES] = {
        [ENTRY_CHANGE] = {'-', '+'}, [ENTRY_MISSING_NEWLINE] = {'\\', '\\'}, [ENTRY_FOLD] = {0, 0}};
    const bool is_line = entry->kind == ENTRY_CONTEXT || entry->kind == ENTRY_CHANGE;
    column->number = is_line ? entry->number : 0;
    column->sign = (char)(signs[entry->kind][side] ? signs[entry->kind][side] : ' ');
    if (entry->kind == ENTRY_NONE)
        column->cell.done = true;
    else
        column->cell =
            cell_of(is_line ? entry->segments : segments_of_note(text_of_note(column, side, entry)),
                    columns->painter->tab_width);
}

/* Returns how many of the column's places it has left empty. */
static size_t write_column(const Columns *columns, const Layout *layout, Column *column, Side side)
{
    Painter *painter = columns->painter;
    if (column->cell.done)
        return columns->digits + GUTTER_EXTRA + columns->text_width;
    const Style style = column->cell.segments.style;
    const Ink ink = column->sign == ' ' ? ink_of(STYLE_NUMBER) : sign_ink(style, side);
    paint_line_number(painter, layout, ink, side, column->number, columns->digits);
    column->number = 0;
    output_bytes(painter->out, (Bytes){(const char[]){column->sign, ' '}, GUTTER_EXTRA});
    const size_t left =
        columns->text_width - cell_write_row(&column->cell, painter, columns->text_width);
    if (!is_themed(painter) || !is_changed_style(style))
        return left;
    paint_spaces(painter, ink_of(style), left);
    return 0;
}

static void print_row(void *context, const HunkView *hunk, const Row *row)
{
    Columns *columns = context;
    Painter *painter = columns->painter;
    if (row->place) {
        excerpts_paint_place(row->place, &columns->places, painter);
        paint_newline(painter);
        return;
    }
    Column column[SIDES];
    for (Side side = OLD; side < SIDES; side++)
        start_column(columns, &column[side], side, &row->side[side]);
    while (!column[OLD].cell.done || !column[NEW].cell.done) {
        const size_t left = write_column(columns, hunk->layout, &column[OLD], OLD);
        paint_spaces(painter, ink_of(STYLE_NONE), left);
        paint_string(painter, STYLE_NUMBER, " │");
        write_column(columns, hunk->layout, &column[NEW], NEW);
        paint_newline(painter);
    }
}

static void print_hunk(void *context, const HunkView *hunk)
{
    Columns *columns = context;
    render_hunk_header(columns->painter, hunk);
    rows_each(hunk, print_row, columns);
}

pincer_status render_side_by_side(Painter *painter, const Layout *layout,
                                  const Comparison *comparison)
{
    Columns columns = {.painter = painter,
                       .digits = number_width(layout, comparison),
                       .places = places_of(comparison)};
    size_t overhead = 2 * (columns.digits + GUTTER_EXTRA) + DIVIDER_WIDTH;
    columns.text_width = (MAX(layout->width, overhead + (size_t)2 * NARROWEST_TEXT) - overhead) / 2;
    return layout_hunks(layout, comparison, painter->out, print_hunk, &columns);
}
