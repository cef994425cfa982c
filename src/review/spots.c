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
