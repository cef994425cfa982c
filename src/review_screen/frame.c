#include "review_screen/frame.h"

#include "base/array.h"
#include "os/capture.h"
#include "os/die.h"
#include "review/bindings.h"
#include "review/choosing.h"
#include "review/spots.h"
#include "review/tree.h"
#include "review_screen/bars.h"
#include "review_screen/inked.h"
#include "review_screen/pictures.h"

#include <stdlib.h>

static const char *mark_of(const Review *review, const TreeEntry *entry)
{
    static const char *const letters[] = {"A ", "D ", "R ", "C "};
    const Item *item = item_at(review, entry->item);
    if (entry->folder_size > 0 || is_commit(item))
        return entry->is_closed ? "▸ " : "▾ ";
    for (size_t i = 0; i < COUNT_OF(letters) && !item->is_viewed; i++)
        if (letters[i][0] == item->summary.letter)
            return item->viewed > 0 ? "◐ " : letters[i];
    return item->is_viewed                           ? "✓ "
           : item->viewed > 0                        ? "◐ "
           : is_folded_away(item)                    ? "⋯ "
           : item->summary.verdict == VERDICT_FAILED ? "! "
                                                     : "  ";
}

/* A closed folder has the counts of all that is in it. */
static Summary counts_of(const Review *review, const TreeEntry *entry)
{
    Summary sum = {0};
    const bool is_open =
        entry->folder_size > 0 ? !entry->is_closed : is_commit(item_at(review, entry->item));
    for (size_t i = entry->item; i < entry->item_end && !is_open; i++)
        for (Side side = OLD; side < SIDES && is_shown(item_at(review, i)); side++)
            sum.counts[side] += item_at(review, i)->summary.counts[side];
    return sum;
}

static void draw_tree_entry(const Review *review, Painter *painter, const TreeEntry *entry,
                            bool is_chosen, size_t width)
{
    enum { NARROWEST_LABEL = 10 };
    const Item *item = item_at(review, entry->item);
    const bool is_leaf = entry->folder_size == 0 && is_file(item);
    const Style band = !is_chosen ? STYLE_NONE : review->tree.has_focus ? STYLE_CHOSEN : STYLE_BAR;
    const Style style = is_chosen                                              ? band
                        : is_commit(item)                                      ? STYLE_COMMIT
                        : is_leaf && !item->is_viewed && !is_folded_away(item) ? STYLE_NONE
                                                                               : STYLE_NOTE;
    const Summary sum = counts_of(review, entry);
    size_t counts = paint_counts(NULL, band, &sum);
    /* Deep folders take one column each, so that they still show what holds what. */
    paint_spaces(painter, ink_of(band), MIN(entry->depth + MIN(entry->depth, 1), width / 3));
    paint_clipped(painter, ink_of(is_chosen ? band : STYLE_NOTE), bytes_of(mark_of(review, entry)),
                  room_up_to(painter, width), CUT_END);
    counts = room_up_to(painter, width) >= counts + NARROWEST_LABEL ? counts : 0;
    paint_clipped(painter, ink_of(style), entry->label, room_up_to(painter, width - counts),
                  is_commit(item) ? CUT_END : CUT_MIDDLE);
    paint_spaces(painter, ink_of(band), room_up_to(painter, width - counts));
    if (counts > 0)
        paint_counts(painter, is_chosen || (is_leaf && item->is_viewed) ? style : STYLE_NONE, &sum);
}

static void draw_tree_row(const Review *review, Painter *painter, const TreeEntries *entries,
                          size_t row)
{
    const size_t whole = tree_width(review);
    const size_t width = whole - (whole < review->columns);
    const size_t index = review->tree.first_row + row;
    if (index < entries->count)
        draw_tree_entry(review, painter, &entries->items[index], index == entries->chosen, width);
    paint_spaces(painter, ink_of(STYLE_NONE), room_up_to(painter, width));
    paint_string(painter, STYLE_NUMBER, width < whole ? "│" : "");
}

static const char *cursor_mark(Review *review, Spot spot, Target target)
{
    const Strip *strip = strip_at(review, spot);
    if (!review->tree.has_focus && compare_spots(spot, review->cursor) == 0)
        return "▶";
    if (target.kind == TARGET_LINES)
        return is_chosen(review, spot) ? "█" : " ";
    const bool is_target =
        spot.item >= target.item && spot.item < target.item_end &&
        (target.kind == TARGET_FILES
             ? strip->kind == STRIP_TITLE
             : target.kind == TARGET_CHANGES && share_any(strip->changes, target.changes));
    return is_target ? "▌" : " ";
}

static void draw_pane_row(Review *review, Painter *painter, Spot spot, Target target)
{
    paint_string(painter, STYLE_CURSOR, cursor_mark(review, spot, target));
    paint_ink(painter, ink_of(STYLE_NONE));
    const Picture *picture = picture_at(review, spot);
    size_t at = 0;
    lines_forward(picture->lines.bytes, &at, MIN(spot.line, picture->height - 1));
    output_bytes(painter->out, line_content(line_at(picture->lines.bytes, at)));
    painter->column = review->columns;
}

/* Returns the last spot that it shows. */
static Spot draw_body(Review *review, Painter *painter)
{
    const bool has_tree = tree_width(review) > 0;
    TreeEntries entries = has_tree ? tree_entries(review) : (TreeEntries){0};
    tree_settle(review, &entries);
    const Target target = target_now(review);
    Spot spot = review->top;
    bool has_pane = tree_width(review) < review->columns;
    for (size_t row = 0; row < pane_height(review); row++) {
        if (has_tree)
            draw_tree_row(review, painter, &entries, row);
        has_pane = has_pane && (row == 0 || lines_down(review, &spot, 1) == 1);
        if (has_pane)
            draw_pane_row(review, painter, spot, target);
        paint_row_end(painter, STYLE_NONE, review->columns);
    }
    free(entries.items);
    return spot;
}

/* In as many columns as there is room for. */
static void draw_help(Review *review, Painter *painter)
{
    enum { NAMES_WIDTH = 11, ENTRY_WIDTH = 39 };
    const Binding **entries = must_have(array_new(binding_count, sizeof(Binding *)));
    size_t count = 0;
    for (size_t i = 0; i < binding_count; i++)
        if (bindings[i].help)
            entries[count++] = &bindings[i];
    const size_t height = pane_height(review);
    const size_t columns =
        MAX(MIN(review->columns / ENTRY_WIDTH, (count + height - 1) / height), 1);
    const size_t rows = (count + columns - 1) / columns;
    review->help_top = MIN(review->help_top, rows - MIN(rows, height));
    for (size_t row = review->help_top; row < review->help_top + height; row++) {
        for (size_t column = 0; column < columns && row < rows && column * rows + row < count;
             column++) {
            const Binding *entry = entries[column * rows + row];
            const size_t start = column * ENTRY_WIDTH;
            paint_spaces(painter, ink_of(STYLE_NONE),
                         room_up_to(painter, start + (entry->names ? 2 : 1)));
            paint_clipped(painter, ink_of(STYLE_CURSOR), bytes_of(entry->names ? entry->names : ""),
                          room_up_to(painter, review->columns), CUT_END);
            paint_spaces(
                painter, ink_of(STYLE_NONE),
                entry->names ? room_up_to(painter, MIN(start + NAMES_WIDTH, review->columns)) : 0);
            paint_clipped(painter, ink_of(entry->names ? STYLE_NONE : STYLE_COMMIT),
                          bytes_of(entry->help), room_up_to(painter, review->columns), CUT_END);
        }
        paint_row_end(painter, STYLE_NONE, review->columns);
    }
    free(entries);
}

Content draw_frame(Review *review, size_t *last_item)
{
    Capture capture;
    Painter painter = review_painter(review, capture_start(&capture));
    review->is_waiting = false;
    draw_top_bar(review, &painter);
    Spot last = review->top;
    if (review->shows_help)
        draw_help(review, &painter);
    else
        last = draw_body(review, &painter);
    draw_bottom_bar(review, &painter, last.item == review->count && review->feed->is_complete);
    *last_item = MAX(last.item, review->cursor.item);
    return capture_finish(&capture);
}

Content draw_busy_frame(Review *review, Bytes earlier)
{
    Capture capture;
    Painter painter = review_painter(review, capture_start(&capture));
    output_bytes(painter.out, bytes_slice(earlier, 0, line_start(earlier, earlier.size - 1)));
    draw_bottom_bar(review, &painter, false);
    return capture_finish(&capture);
}
