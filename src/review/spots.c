#include "review/spots.h"

#include "review/items.h"

Page *page_at(Review *review, Spot spot)
{
    return sheet_page(item_sheet(review, spot.item), spot.page);
}

Strip *strip_at(Review *review, Spot spot)
{
    Strip *strip = &page_at(review, spot)->strips[spot.strip];
    const Feed *feed = review->feed;
    review->is_waiting |= strip->kind == STRIP_PENDING ||
                          (strip->kind == STRIP_END && !feed->is_complete && !feed->is_paused);
    return strip;
}

Spot spot_of_item(const Review *review, size_t index)
{
    while (!is_shown(item_at(review, index)))
        index++;
    return (Spot){.item = MIN(index, review->count)};
}

bool next_strip(Review *review, Spot *spot)
{
    Spot next = {spot->item, spot->page, spot->strip + 1, 0};
    const Page *page;
    while ((page = page_at(review, next)) && next.strip >= page->count)
        next = (Spot){next.item, next.page + 1, 0, 0};
    if (!page && spot->item == review->count)
        return false;
    *spot = page ? next : spot_of_item(review, spot->item + 1);
    (void)strip_at(review, *spot);
    return true;
}

bool previous_strip(Review *review, Spot *spot)
{
    Spot above = {spot->item, spot->page, spot->strip, 0};
    while (above.strip == 0 && above.page == 0) {
        do {
            if (above.item-- == 0)
                return false;
        } while (!is_shown(item_at(review, above.item)));
        above.page = sheet_last_page(item_sheet(review, above.item));
        above.strip = page_at(review, above)->count;
    }
    while (above.strip == 0) {
        above.page--;
        above.strip = page_at(review, above)->count;
    }
    above.strip--;
    (void)strip_at(review, *spot = above);
    return true;
}

static size_t height_at(Review *review, Spot spot)
{
    return review->picture_at(review, spot)->height;
}

size_t lines_down(Review *review, Spot *spot, size_t count)
{
    size_t moved = 0;
    while (moved < count) {
        const size_t height = height_at(review, *spot);
        const size_t within = MIN(count - moved, height - MIN(height, spot->line + 1));
        spot->line += within;
        moved += within;
        if (moved == count || !next_strip(review, spot))
            break;
        moved++;
    }
    return moved;
}

size_t lines_up(Review *review, Spot *spot, size_t count)
{
    size_t moved = 0;
    while (moved < count) {
        const size_t within = MIN(count - moved, spot->line);
        spot->line -= within;
        moved += within;
        if (moved == count || !previous_strip(review, spot))
            break;
        spot->line = height_at(review, *spot) - 1;
        moved++;
    }
    return moved;
}

int compare_spots(Spot a, Spot b)
{
    return a.item != b.item     ? compare_numbers(a.item, b.item)
           : a.page != b.page   ? compare_numbers(a.page, b.page)
           : a.strip != b.strip ? compare_numbers(a.strip, b.strip)
                                : compare_numbers(a.line, b.line);
}

/* What has yet to be read counts as it is now drawn, so this never waits. */
size_t row_of(Review *review, Spot spot)
{
    const bool was_waiting = review->is_waiting;
    const size_t height = pane_height(review);
    size_t row = compare_spots(spot, review->top) < 0 ? height : 0;
    for (Spot at = review->top; row < height && compare_spots(at, spot) < 0;)
        row = lines_down(review, &at, 1) == 1 ? row + 1 : height;
    review->is_waiting = was_waiting;
    return row;
}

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
    anchor.line[NEW - anchor.side] = line_across(&reading->parts[anchor.part].lines->changes,
                                                 anchor.side, anchor.line[anchor.side]);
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
    size_t low = 0;
    for (size_t high = part->lines->changes.count; low < high;) {
        const size_t middle = (low + high) / 2;
        const Extent lines = part->lines->changes.items[middle].side[NEW];
        if (lines.first < anchor.line[NEW] + (strip->kind == STRIP_ROWS))
            low = middle + 1;
        else
            high = middle;
    }
    return (Hunk){part->first_change + low, part->first_change + low};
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
