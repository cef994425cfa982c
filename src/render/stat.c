#include "render/stat.h"

#include <stdio.h>

enum { SHORTEST_BAR = 10 };

typedef struct {
    char text[sizeof "18446744073709551615 changed, 18446744073709551615 added, "
                     "18446744073709551615 removed"];
} Figure;

static size_t total_of(const StatRow *row)
{
    return row->unit == UNIT_BYTES ? 0 : row->count[OLD] + row->count[NEW];
}

static Figure figure_of(const StatRow *row)
{
    Figure figure;
    const size_t *count = row->count;
    if (row->unit == UNIT_BYTES && count[OLD] + count[NEW] == 0) /* A patch tells no sizes. */
        (void)snprintf(figure.text, sizeof figure.text, "Bin");
    else if (row->unit == UNIT_BYTES)
        (void)snprintf(figure.text, sizeof figure.text, "Bin %zu -> %zu bytes", count[OLD],
                       count[NEW]);
    else if (row->unit == UNIT_WORDS)
        (void)snprintf(figure.text, sizeof figure.text, "+%zu -%zu words", count[NEW], count[OLD]);
    else if (row->unit == UNIT_RECORDS)
        (void)snprintf(figure.text, sizeof figure.text, "%zu changed, %zu added, %zu removed",
                       row->changed, count[NEW] - row->changed, count[OLD] - row->changed);
    else
        (void)snprintf(figure.text, sizeof figure.text, "%zu", total_of(row));
    return figure;
}

static void render_bar(Painter *painter, const StatRow *row, size_t largest, size_t room)
{
    if (total_of(row) == 0)
        return;
    output_byte(painter->out, ' ');
    for (Side side = SIDES; side-- > OLD;) {
        size_t count = row->count[side];
        if (count == 0)
            continue;
        paint_ink(painter, ink_of(side == OLD ? STYLE_OLD_BAR : STYLE_NEW_BAR));
        output_repeat(painter->out, side == NEW ? '+' : '-',
                      largest <= room ? count : 1 + count * (room - 2) / largest);
    }
}

void render_stat_rows(Painter *painter, const StatRow *rows, size_t count, size_t name_width,
                      size_t width)
{
    size_t figure_width = 0;
    size_t largest = 0;
    for (size_t i = 0; i < count; i++) {
        size_t name = display_width(bytes_of(rows[i].name));
        size_t figure =
            rows[i].unit == UNIT_BYTES ? strlen("Bin") : strlen(figure_of(&rows[i]).text);
        name_width = MAX(name_width, MIN(name, width * 5 / 8));
        figure_width = MAX(figure_width, figure);
        largest = MAX(largest, total_of(&rows[i]));
    }
    size_t taken = name_width + figure_width + strlen("  |   ");
    size_t room = MAX(width, taken + SHORTEST_BAR) - taken;
    for (size_t i = 0; i < count; i++) {
        size_t name = display_width(bytes_of(rows[i].name));
        paint_string(painter, STYLE_NONE, " ");
        output_string(painter->out, rows[i].name);
        output_repeat(painter->out, ' ', name_width - MIN(name, name_width));
        output_format(painter->out, " | %*s", (int)figure_width, figure_of(&rows[i]).text);
        render_bar(painter, &rows[i], largest, room);
        paint_newline(painter);
        if (rows[i].columns) {
            output_string(painter->out, "   columns: ");
            output_string(painter->out, rows[i].columns);
            paint_newline(painter);
        }
    }
}

static void render_sums(Painter *painter, const StatRow *rows, size_t count, StatUnit unit)
{
    static const char *const phrases[][SIDES][2] = {
        [UNIT_LINES] = {{" deletion", "(-)"}, {" insertion", "(+)"}},
        [UNIT_WORDS] = {{" word", " removed(-)"}, {" word", " added(+)"}},
        [UNIT_RECORDS] = {{" record", " removed(-)"}, {" record", " added(+)"}},
    };
    size_t sum[SIDES] = {0, 0};
    size_t changed = 0;
    bool occurs = false;
    for (size_t i = 0; i < count; i++) {
        occurs |= rows[i].unit == unit;
        for (Side side = OLD; side < SIDES; side++)
            sum[side] += rows[i].unit == unit ? rows[i].count[side] - rows[i].changed : 0;
        changed += rows[i].changed;
    }
    if (unit == UNIT_RECORDS && occurs)
        output_format(painter->out, ", %zu record%s changed", changed, plural(changed));
    for (Side side = SIDES; side-- > OLD && occurs;)
        if (sum[side] > 0 || sum[other_side(side)] == 0)
            output_format(painter->out, ", %zu%s%s%s", sum[side], phrases[unit][side][0],
                          plural(sum[side]), phrases[unit][side][1]);
}

void render_stat_summary(Painter *painter, const StatRow *rows, size_t count)
{
    output_format(painter->out, " %zu file%s changed", count, plural(count));
    for (StatUnit unit = UNIT_LINES; unit < UNIT_BYTES; unit++)
        render_sums(painter, rows, count, unit);
    paint_newline(painter);
}
