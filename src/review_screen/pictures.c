#include "review_screen/pictures.h"

#include "os/capture.h"
#include "os/die.h"
#include "render/gutter.h"
#include "render/notes.h"
#include "review/items.h"
#include "review/searching.h"
#include "review/spots.h"
#include "review/tree.h"
#include "review_screen/row_inks.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    SIGN_WIDTH = 2,
    NARROWEST_TEXT = 8,
    WIDEST_PROSE = 100, /* Longer lines are hard to follow back. */
    ROOM_FOR_BOTH_NUMBERS = 64,
    ROOM_FOR_USUAL_TABS = 80, /* In less, indents would leave no room for the code. */
    NARROW_TAB = 4,
};

typedef struct {
    Review *review;
    const Item *item;
    Picture *picture;
    Painter painter;
    size_t width;
} Easel;

Painter review_painter(const Review *review, Output *out)
{
    /* Only a painter with a tab width counts its columns. */
    return (Painter){out, &review->session->palette, true, .tab_width = USUAL_TAB};
}

static void end_line(Easel *easel, Style fill)
{
    Painter *painter = &easel->painter;
    paint_spaces(painter, ink_of(fill), room_up_to(painter, easel->width));
    paint_ink(painter, ink_of(STYLE_NONE));
    output_byte(painter->out, '\n');
    painter->column = 0;
    easel->picture->height++;
}

/* A line on its way into its part of the pane's width. */
typedef struct {
    InkedLine line;
    Cell cell;
    size_t numbers[SIDES], number_count, number_width; /* Each number is shown once. */
    size_t width, text_width;
    size_t hang; /* the indent of its further rows */
    Side side;
} Column;

/* The indent of a line, with any mark of a list item. */
static size_t indent_of(const Inked *line, size_t tab_width)
{
    size_t width = 0;
    size_t at = 0;
    for (; at < line->size && set_has(" \t", line->text[at]); at++)
        width += line->text[at] == '\t' ? tab_width - width % tab_width : 1;
    const bool is_item =
        at + 1 < line->size && set_has("*-", line->text[at]) && line->text[at + 1] == ' ';
    return width + (is_item ? 2 : 0);
}

/* On a very narrow screen the numbers give way. */
static void start_column(const Easel *easel, Column *column)
{
    const size_t sign = strlen(column->line.sign);
    while (column->number_count > 0 &&
           column->number_count * (column->number_width + 1) + sign + NARROWEST_TEXT >
               column->width) {
        column->numbers[0] = column->numbers[--column->number_count];
    }
    const size_t gutter = column->number_count * (column->number_width + 1) + sign;
    const size_t room = MAX(column->width, gutter + 2) - gutter;
    column->text_width = column->text_width > 0 ? MIN(column->text_width, room) : room;
    const Options *options = &easel->review->session->options;
    const size_t tab_width = options->tabs > 0            ? options->tabs
                             : room < ROOM_FOR_USUAL_TABS ? NARROW_TAB
                                                          : USUAL_TAB;
    column->hang = MIN(indent_of(&column->line.text, tab_width), column->text_width / 3);
    column->cell = inked_pour(&column->line.text, &easel->review->search, tab_width);
}

static void write_column(Easel *easel, Column *column, bool is_first)
{
    Painter *painter = &easel->painter;
    const size_t end = painter->column + column->width;
    const Style style = column->cell.done ? STYLE_NONE : column->line.style;
    const bool is_banded = style == STYLE_BAR || (is_themed(painter) && is_changed_style(style));
    const Ink sign = is_changed_style(style) || style == STYLE_BAR ? sign_ink(style, column->side)
                                                                   : ink_of(STYLE_NUMBER);
    for (size_t i = 0; i < column->number_count; i++) {
        const size_t number = is_first ? column->numbers[i] : 0;
        paint_spaces(painter, sign,
                     column->number_width -
                         (number > 0 ? MIN(digits_of(number), column->number_width) : 0));
        if (number > 0)
            paint_number(painter, number);
        paint_spaces(painter, sign, 1);
    }
    if (is_first)
        paint_bytes(painter, sign, bytes_of(column->line.sign));
    else
        paint_spaces(painter, sign, strlen(column->line.sign));
    const Inked *text = &column->line.text;
    const bool was_found = !is_first && inked_has_poured(text, &column->cell, text->first_found);
    const bool was_chosen = !is_first && inked_has_poured(text, &column->cell, text->first_chosen);
    const size_t hang = is_first ? 0 : column->hang;
    paint_spaces(painter, ink_of(is_banded ? style : STYLE_NONE), hang);
    if (!column->cell.done)
        painter->column += cell_write_row(&column->cell, painter, column->text_width - hang);
    if (!was_found && inked_has_poured(text, &column->cell, text->first_found))
        easel->picture->found_line = easel->picture->height;
    if (!was_chosen && inked_has_poured(text, &column->cell, text->first_chosen))
        easel->picture->chosen_line = easel->picture->height;
    paint_spaces(painter, ink_of(is_banded ? style : STYLE_NONE), room_up_to(painter, end));
}

static void draw_columns(Easel *easel, Column *columns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        start_column(easel, &columns[i]);
    for (bool is_first = true; is_first || !columns[0].cell.done || !columns[count - 1].cell.done;
         is_first = false) {
        for (size_t i = 0; i < count; i++) {
            paint_string(&easel->painter, STYLE_NUMBER, i > 0 ? "│" : "");
            write_column(easel, &columns[i], is_first);
        }
        end_line(easel, STYLE_NONE);
    }
    for (size_t i = 0; i < count; i++)
        inked_free(&columns[i].line.text);
}

/* A file that has only one side needs only one number. */
static size_t number_count(const Easel *easel)
{
    const Sheet *sheet = easel->item->sheet;
    return sheet->in_columns || easel->width < ROOM_FOR_BOTH_NUMBERS ||
                   set_has("AD", easel->item->summary.letter) ||
                   sheet->rules.reading->pair.has_no_moves ||
                   sheet->rules.reading->parts->shown->granularity == BY_WORDS
               ? 1
               : SIDES;
}

/* Gives it both sides' numbers if it has room, and else any number that the strip has. */
static void number_column(Column *column, const Strip *strip)
{
    for (Side side = OLD; side < SIDES && column->number_count == SIDES; side++)
        column->numbers[side] = line_number(strip->rows, side);
    for (size_t i = 1; i < strip->row_count && column->numbers[0] == 0; i++)
        column->numbers[0] = line_number(&strip->rows[i], NEW);
}

static void draw_rows_of(Easel *easel, const Page *page, const Strip *strip, bool may_be_chosen)
{
    Sheet *sheet = easel->item->sheet;
    const Row *row = strip->rows;
    const RowInks inks = {sheet_canvas(sheet, page), sheet->rules.reading, page->part,
                          may_be_chosen ? &easel->review->chosen.word : NULL};
    Column columns[SIDES];
    const size_t count = sheet->in_columns ? SIDES : 1;
    for (size_t i = 0; i < count; i++) {
        const Side side = sheet->in_columns ? (Side)i : side_of(row);
        Column *column = &columns[i];
        *column = (Column){.numbers = {line_number(row, side)},
                           .number_count = number_count(easel),
                           .number_width = sheet->number_width,
                           .width = count == 1 ? easel->width : (easel->width - 1) / 2};
        number_column(column, strip);
        column->line = row->kind == ROW_WORDS ? ink_words(&inks, row, strip->row_count)
                                              : ink_entry(&inks, row, side);
        if (column->line.sign[1] == ' ' && is_staged(sheet->rules.reading, strip->changes))
            column->line.sign[1] = 's';
        if (side == OLD &&
            sheet->rules.reading->pair.has_no_moves) /* A combined diff has several old sides. */
            column->numbers[0] = 0;
        column->side = column->line.sign[0] == '-' ? OLD : row->kind == ROW_WORDS ? NEW : side;
        column->text_width =
            row->kind == ROW_WORDS && sheet->rules.reading->is_prose ? WIDEST_PROSE : 0;
    }
    draw_columns(easel, columns, count);
}

static void draw_text(Easel *easel, const Strip *strip)
{
    Column column = {.width = easel->width};
    if (strip->kind == STRIP_TEXT)
        inked_add_foreign(&column.line.text, strip->text.bytes);
    else
        inked_add(&column.line.text,
                  ink_of(strip->kind == STRIP_TROUBLE ? STYLE_OLD_BAR : STYLE_NOTE),
                  strip->text.bytes);
    const bool starts_commit =
        is_commit(easel->item) && strip == easel->item->sheet->pages[0]->strips;
    if (starts_commit && column.line.text.run_count == 1)
        column.line.text.runs->ink = ink_of(STYLE_COMMIT);
    if (strip->kind != STRIP_TEXT)
        memcpy(column.line.sign, "  ", sizeof "  ");
    draw_columns(easel, &column, 1);
}

static size_t room_left(const Easel *easel)
{
    return room_up_to(&easel->painter, easel->width);
}

static void put(Easel *easel, Style style, const char *text)
{
    paint_clipped(&easel->painter, ink_of(style), bytes_of(text), room_left(easel), CUT_END);
}

static void put_gutter(Easel *easel, Style style, const char *mark)
{
    const size_t width = number_count(easel) * (easel->item->sheet->number_width + 1) + SIGN_WIDTH;
    paint_spaces(&easel->painter, ink_of(style), MIN(width - SIGN_WIDTH, room_left(easel)));
    put(easel, style, mark);
}

static void draw_gap(Easel *easel, const Strip *strip)
{
    const HunkView *hunk = strip->rows->hunk;
    Capture capture;
    paint_hunk_remarks(&(Painter){.out = capture_start(&capture)}, hunk);
    Content remarks = capture_finish(&capture);
    put_gutter(easel, STYLE_FRAGMENT, "⋯ ");
    if (hunk->layout_note) {
        char *note =
            format_string("%s, from line %zu", hunk->layout_note, hunk->lines[NEW].first + 1);
        put(easel, STYLE_FRAGMENT, note);
        free(note);
    } else {
        paint_clipped(&easel->painter, ink_of(STYLE_FUNCTION), hunk->heading,
                      room_left(easel) - MIN(room_left(easel) / 2, clipped_width(remarks.bytes)),
                      CUT_END);
    }
    put(easel, STYLE_FRAGMENT, remarks.memory);
    content_free(&remarks);
    end_line(easel, STYLE_FRAGMENT);
}

static void draw_viewed(Easel *easel, const Strip *strip)
{
    const Reading *reading = easel->item->sheet->rules.reading;
    size_t changes = 0;
    size_t lines[SIDES] = {0, 0};
    for (size_t number = strip->changes.first, part; number < strip->changes.end; number++) {
        const Change *change = change_numbered(reading, number, &part);
        for (Side side = OLD; side < SIDES && reading->summary.keys[number] != 0; side++)
            lines[side] += change->side[side].count;
        changes += reading->summary.keys[number] != 0;
    }
    char *note = format_string("%zu change%s viewed (+%zu -%zu)", changes, plural(changes),
                               lines[NEW], lines[OLD]);
    put_gutter(easel, STYLE_NOTE, "✓ ");
    put(easel, STYLE_NOTE, note);
    free(note);
    end_line(easel, STYLE_NONE);
}

size_t paint_counts(Painter *painter, Style base, const Summary *summary)
{
    size_t width = 0;
    for (size_t i = 0; i < SIDES; i++) {
        const Side side = i == 0 ? NEW : OLD;
        char text[sizeof " +18446744073709551615"] = "";
        if (summary->counts[side] > 0)
            width +=
                (size_t)snprintf(text, sizeof text, " %c%zu", "-+"[side], summary -> counts[side]);
        if (painter)
            paint_string(painter,
                         base != STYLE_NONE ? base
                         : side == OLD      ? STYLE_OLD_BAR
                                            : STYLE_NEW_BAR,
                         text);
    }
    return width;
}

/* The name has first claim on the room, then the counts, and then the rest. */
static void draw_title(Easel *easel)
{
    const Item *item = easel->item;
    const Summary *summary = &item->summary;
    const bool is_done = item->is_viewed || (is_folded_away(item) && closed_folds_of(item));
    const Style style = is_done ? STYLE_NOTE : STYLE_META;
    Painter *painter = &easel->painter;
    put(easel, STYLE_NUMBER, item->is_viewed ? "✓ " : is_done ? "⋯ " : "── ");
    const Bytes name = bytes_of(item->listed->name);
    Span found;
    const bool is_found = search_find(&easel->review->search, name, 0, &found);
    const size_t counts = paint_counts(NULL, STYLE_NONE, summary);
    const size_t needed = clipped_width(name) + counts + strlen(" → ");
    if (summary->old_name && room_left(easel) > needed + NARROWEST_TEXT) {
        paint_clipped(painter, ink_of(style), bytes_of(summary->old_name),
                      room_left(easel) - needed, CUT_START);
        put(easel, STYLE_NOTE, " → ");
    }
    paint_clipped(painter, (Ink){style, .overlay = is_found ? STYLE_FOUND : STYLE_NONE}, name,
                  room_left(easel), CUT_START);
    if (counts <= room_left(easel))
        paint_counts(painter, is_done ? STYLE_NOTE : STYLE_NONE, summary);
    put(easel, STYLE_NOTE, summary->remark.text[0] ? " · " : "");
    put(easel, STYLE_NOTE, summary->remark.text);
    put(easel, STYLE_NOTE, item->is_viewed ? " · viewed " : is_done ? " · folded " : " ");
    while (room_left(easel) > 0 && !is_done)
        paint_string(painter, STYLE_NUMBER, "─");
    end_line(easel, STYLE_NONE);
}

static void draw_end(Easel *easel)
{
    const Review *review = easel->review;
    put(easel, STYLE_NOTE,
        !review->feed->is_complete                     ? "Waiting for more input…"
        : spot_of_item(review, 0).item < review->count ? "(END)"
        : review->tree.filter                          ? "No file matches the filter. Esc drops it."
                                                       : "No changes are left.");
    end_line(easel, STYLE_NONE);
}

static void draw_strip(Easel *easel, Spot spot, const Page *page, const Strip *strip)
{
    const Chosen *chosen = &easel->review->chosen;
    if (strip->kind == STRIP_ROWS) {
        draw_rows_of(easel, page, strip, chosen->has_word && chosen->item == spot.item);
    } else if (strip->kind == STRIP_TITLE) {
        draw_title(easel);
    } else if (strip->kind == STRIP_GAP) {
        draw_gap(easel, strip);
    } else if (strip->kind == STRIP_VIEWED) {
        draw_viewed(easel, strip);
    } else if (strip->kind == STRIP_END) {
        draw_end(easel);
    } else if (strip->kind == STRIP_PENDING) {
        put(easel, STYLE_NOTE, "  Reading…");
        end_line(easel, STYLE_NONE);
    } else {
        draw_text(easel, strip);
    }
}

const Picture *picture_at(Review *review, Spot spot)
{
    const Page *page = page_at(review, spot);
    Strip *strip = &page->strips[spot.strip];
    Picture *picture = &strip->picture;
    if (picture->look == review->look && strip->kind != STRIP_END)
        return picture;
    content_free(&picture->lines);
    *picture = (Picture){.look = review->look};
    Capture capture;
    Easel easel = {review, item_at(review, spot.item), picture,
                   review_painter(review, capture_start(&capture)), pane_width(review) - 1};
    draw_strip(&easel, spot, page, strip);
    picture->lines = capture_finish(&capture);
    return picture;
}
