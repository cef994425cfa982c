#include "render/side_by_side.h"

#include "render/cell.h"

enum { NARROWEST_TEXT = 8, LEAST_DIGITS = 3, GUTTER_EXTRA = 2 /* a space and the sign */ };

static const char divider[] = " │";
enum { DIVIDER_WIDTH = 2 };

typedef struct {
    Painter *painter;
    const Comparison *comparison;
    const HunkView *hunk; /* the one that is being printed */
    size_t digits, text_width;
    bool show_cr;
} Columns;

/* One side of a row: a line, or nothing if `cell.done` is set from the start. */
typedef struct {
    Cell cell;
    size_t number; /* zero once it has been shown */
    char sign;
} Entry;

static size_t digits_of(size_t number)
{
    size_t digits = 1;
    for (; number >= 10; number /= 10)
        digits++;
    return digits;
}

static size_t write_entry(const Columns *columns, Entry *entry)
{
    Painter *painter = columns->painter;
    paint_ink(painter, ink_of(entry->sign == ' ' ? STYLE_NOTE : entry->cell.segments.style));
    output_repeat(painter->out, ' ',
                  columns->digits - (entry->number > 0 ? digits_of(entry->number) : 0));
    if (entry->number > 0)
        output_number(painter->out, entry->number);
    entry->number = 0;
    output_bytes(painter->out, (Bytes){(const char[]){entry->sign, ' '}, GUTTER_EXTRA});
    return columns->digits + GUTTER_EXTRA +
           cell_write_row(&entry->cell, painter, columns->text_width);
}

static void write_rows(const Columns *columns, Entry entries[SIDES])
{
    Painter *painter = columns->painter;
    while (!entries[OLD].cell.done || !entries[NEW].cell.done) {
        size_t used = entries[OLD].cell.done ? 0 : write_entry(columns, &entries[OLD]);
        paint_ink(painter, ink_of(STYLE_NONE));
        output_repeat(painter->out, ' ',
                      columns->digits + GUTTER_EXTRA + columns->text_width - used);
        paint_string(painter, STYLE_NOTE, divider);
        if (!entries[NEW].cell.done)
            write_entry(columns, &entries[NEW]);
        paint_newline(painter);
    }
}

/* Takes the first of `lines`. */
static Entry take_line(const Columns *columns, Side side, Extent *lines, bool changed)
{
    if (lines->begin >= lines->end)
        return (Entry){.cell = {.done = true}};
    Bytes line = line_at(columns->comparison->text[side], lines->begin);
    lines->begin += line.size;
    Segments segments = changed ? segments_of_change(columns->hunk, side, line, columns->show_cr)
                                : segments_of_context(columns->hunk, side, line);
    return (Entry){cell_of(segments), columns->hunk->layout->lines_above[side] + ++lines->first,
                   (char)(!changed      ? ' '
                          : side == OLD ? '-'
                                        : '+')};
}

static Entry missing_newline_note(Bytes text, Extent lines)
{
    if (lines.count == 0 || starts_line(text, lines.end))
        return (Entry){.cell = {.done = true}};
    Bytes note = bytes_of("No newline at end of file");
    Segments segments = {.text = note, .line = {0, note.size}, .style = STYLE_NOTE};
    return (Entry){cell_of(segments), 0, '\\'};
}

static void write_lines(const Columns *columns, Extent old, Extent new, bool changed)
{
    while (old.begin < old.end || new.begin < new.end)
        write_rows(columns, (Entry[SIDES]){take_line(columns, OLD, &old, changed),
                                           take_line(columns, NEW, &new, changed)});
    const Bytes *text = columns->comparison->text;
    if (changed)
        write_rows(columns, (Entry[SIDES]){missing_newline_note(text[OLD], old),
                                           missing_newline_note(text[NEW], new)});
}

static void print_hunk(void *context, const HunkView *hunk)
{
    Columns *columns = context;
    columns->hunk = hunk;
    columns->show_cr = hunk_shows_cr(hunk);
    render_hunk_header(columns->painter, hunk);
    Extent rest[SIDES] = {hunk->lines[OLD], hunk->lines[NEW]};
    for (size_t i = 0; i < hunk->change_count; i++) {
        const Extent *changed = hunk->changes[i].side;
        Extent before[SIDES] = {rest[OLD], rest[NEW]};
        for (Side side = OLD; side < SIDES; side++) {
            before[side].end = changed[side].begin;
            rest[side].first = extent_stop(changed[side]);
            rest[side].begin = changed[side].end;
        }
        write_lines(columns, before[OLD], before[NEW], false);
        write_lines(columns, changed[OLD], changed[NEW], true);
    }
    write_lines(columns, rest[OLD], rest[NEW], false);
}

/* The highest line number that the hunks will show. */
static size_t last_number(const Layout *layout, const Comparison *comparison)
{
    size_t last = 0;
    for (Side side = OLD; side < SIDES && comparison->changes.count > 0; side++) {
        Extent lines = comparison->changes.items[comparison->changes.count - 1].side[side];
        size_t number = layout->lines_above[side] + extent_stop(lines) +
                        lines_forward(comparison->text[side], &lines.end, layout->spacing.context);
        last = MAX(last, number);
    }
    return last;
}

pincer_status render_side_by_side(Painter *painter, const Layout *layout,
                                  const Comparison *comparison)
{
    size_t digits = digits_of(last_number(layout, comparison));
    Columns columns = {
        .painter = painter, .comparison = comparison, .digits = MAX(digits, LEAST_DIGITS)};
    size_t overhead = 2 * (columns.digits + GUTTER_EXTRA) + DIVIDER_WIDTH;
    columns.text_width = (MAX(layout->width, overhead + (size_t)2 * NARROWEST_TEXT) - overhead) / 2;
    return layout_hunks(layout, comparison, painter->out, print_hunk, &columns);
}
