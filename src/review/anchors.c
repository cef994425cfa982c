#include "review/anchors.h"

#include "review/choosing.h"
#include "review/items.h"
#include "review/spots.h"

Anchor anchor_at(Review *review, Spot spot)
{
    const Page *page = page_at(review, spot);
    const Strip *strip = &page->strips[spot.strip];
    if (spot.page == 0)
        return (Anchor){true, .line[NEW] = spot.strip};
    const Reading *reading = item_at(review, spot.item)->reading;
    const Row *row = strip->kind == STRIP_ROWS ? strip->rows : NULL;
    Anchor anchor = {.part = page->part, .line[NEW] = strip->stop[NEW], .side = NEW};
    if (row && is_line(&row->side[side_of(row)])) {
        anchor.side = side_of(row);
        anchor.line[anchor.side] = row->side[anchor.side].lines.first;
    } else if (!is_none(strip->changes)) {
        const Change *change = change_numbered(reading, strip->changes.first, &anchor.part);
        const Side side = row && row->kind == ROW_LINES ? side_of(row)
                          : change->side[OLD].count > 0 ? OLD
                                                        : NEW;
        anchor.side = side;
        anchor.line[side] = row && row->kind == ROW_LINES
                                ? MIN(strip->stop[side], extent_stop(change->side[side]))
                                : change->side[side].first;
    }
    const Side side = anchor.side;
    anchor.line[other_side(side)] =
        line_across(&reading->parts[anchor.part].lines->changes, side, anchor.line[side]);
    for (size_t number = strip->changes.first, part;
         number < strip->changes.end && !anchor.is_changed; number++) {
        const Extent *lines = change_numbered(reading, number, &part)->side;
        anchor.depth = anchor.line[side] - lines[side].first;
        anchor.is_changed = anchor.depth < lines[side].count;
        anchor.line[other_side(side)] =
            anchor.is_changed ? lines[other_side(side)].first : anchor.line[other_side(side)];
    }
    return anchor;
}

Hunk changes_at_cursor(Review *review)
{
    const Item *item = item_at(review, review->cursor.item);
    const Strip *strip = strip_at(review, review->cursor);
    if (review->cursor.page == 0 || !is_none(strip->changes))
        return strip->changes;
    const Anchor anchor = anchor_at(review, review->cursor);
    const ReadPart *part = &item->reading->parts[anchor.part];
    const size_t below =
        part->first_change + changes_starting_above(&part->lines->changes, NEW,
                                                    anchor.line[NEW] + (strip->kind == STRIP_ROWS));
    return (Hunk){below, below};
}

/* The first strip from that page on that passes the line or shows the change; or the item's last.
 */
static Spot first_reaching(Review *review, Spot spot, size_t part, Side side, size_t line,
                           size_t change)
{
    Spot last = {.item = spot.item};
    for (const Page *page; (page = page_at(review, spot)); spot.page++) {
        for (spot.strip = 0; spot.strip < page->count; spot.strip++) {
            const Strip *strip = &page->strips[spot.strip];
            if (page->part > part || strip->changes.end > change ||
                (page->part == part && strip->stop[side] > line))
                return spot;
            last = spot;
        }
    }
    return last;
}

Spot spot_of_change(Review *review, size_t item, size_t number)
{
    Sheet *sheet = item_sheet(review, item);
    const Reading *reading = sheet->rules.reading;
    if (!reading) {
        (void)strip_at(review, (Spot){item, 0, sheet->pages[0]->count - 1, 0});
        return (Spot){.item = item};
    }
    size_t part;
    const Change *change = change_numbered(reading, number, &part);
    const Spot start = {item, sheet_page_above(sheet, part, NEW, change->side[NEW].first), 0, 0};
    return first_reaching(review, start, part, NEW, SIZE_MAX, number);
}

/* If a change still starts where the anchor's did, the anchor keeps its depth in that. */
static Anchor by_other_side(const ChangeList *changes, Anchor anchor)
{
    const Side other = other_side(anchor.side);
    for (size_t i = 0; i < changes->count && anchor.is_changed; i++) {
        const Extent *lines = changes->items[i].side;
        if (lines[other].first == anchor.line[other] && lines[anchor.side].count > 0) {
            anchor.line[anchor.side] =
                lines[anchor.side].first + MIN(anchor.depth, lines[anchor.side].count - 1);
            return anchor;
        }
    }
    anchor.side = other;
    return anchor;
}

Spot spot_of_anchor(Review *review, size_t item, Anchor anchor)
{
    if (!is_shown(item_at(review, item)))
        return spot_of_item(review, item);
    Sheet *sheet = item_sheet(review, item);
    const Reading *reading = sheet->rules.reading;
    const size_t last_of_head = sheet->pages[0]->count - 1;
    (void)strip_at(review, (Spot){item, 0, last_of_head, 0});
    if (anchor.is_in_head || !reading)
        return (Spot){item, 0, anchor.is_in_head ? MIN(anchor.line[NEW], last_of_head) : 0, 0};
    const size_t part = MIN(anchor.part, reading->pair.part_count - 1);
    const ChangeList *changes = &reading->parts[part].lines->changes;
    anchor = anchor.goes_by_other ? by_other_side(changes, anchor) : anchor;
    Side side = anchor.side;
    size_t line = anchor.line[side];
    size_t change = SIZE_MAX;
    /* Rows of words have only the new text's numbers. */
    if (side == OLD && reading->parts[part].shown->granularity == BY_WORDS) {
        for (size_t i = 0; i < changes->count && changes->items[i].side[OLD].first <= line; i++)
            change = line == changes->items[i].side[OLD].first
                         ? reading->parts[part].first_change + i
                         : SIZE_MAX;
        line = line_across(changes, OLD, line);
        side = NEW;
    }
    const Spot start = {item, sheet_page_above(sheet, part, side, line), 0, 0};
    return first_reaching(review, start, part, side, line, change);
}

void hold_place(Review *review)
{
    if (!review->landing.is_due) {
        end_range(review);
        const size_t row = row_of(review, review->cursor);
        review->landing = (Landing){true, review->cursor.item, anchor_at(review, review->cursor),
                                    MIN(row, pane_height(review) - 1),
                                    compare_spots(review->top, spot_of_item(review, 0)) <= 0};
    }
    review->top = review->cursor = (Spot){.item = review->landing.item};
}

void land(Review *review)
{
    Landing *landing = &review->landing;
    if (!landing->is_due)
        return;
    review->is_waiting = false;
    const size_t most_above = pane_height(review) - 1;
    review->top = review->cursor = spot_of_anchor(review, landing->item, landing->anchor);
    Spot start = review->top;
    lines_up(review, &start, landing->shows_start ? most_above : 0);
    if (landing->shows_start && compare_spots(start, spot_of_item(review, 0)) == 0)
        review->top = start;
    else
        lines_up(review, &review->top, landing->row <= most_above ? landing->row : most_above / 2);
    landing->is_due = review->is_waiting;
    if (landing->is_due)
        review->top = review->cursor = spot_of_item(review, landing->item);
}
