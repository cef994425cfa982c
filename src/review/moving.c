#include "review/moving.h"

#include "os/die.h"
#include "review/anchors.h"
#include "review/items.h"
#include "review/spots.h"

enum { WHEEL_LINES = 3, LINES_AROUND = 2 };

static void keep_cursor_in_view(Review *review)
{
    if (row_of(review, review->cursor) < pane_height(review))
        return;
    const bool is_below = compare_spots(review->cursor, review->top) > 0;
    review->cursor = review->top;
    lines_down(review, &review->cursor, is_below ? pane_height(review) - 1 : 0);
}

/* The pane scrolls no further than to bring the last line to its bottom. */
static void move_pane_down(Review *review, size_t count)
{
    const size_t filled = pane_height(review) - 1;
    Spot bottom = review->top;
    const size_t below = lines_down(review, &bottom, filled + count);
    lines_down(review, &review->top, below - MIN(below, filled));
}

static void scroll_down(Review *review, size_t count)
{
    move_pane_down(review, count);
    lines_down(review, &review->cursor, count);
    keep_cursor_in_view(review);
}

static void scroll_up(Review *review, size_t count)
{
    lines_up(review, &review->top, count);
    lines_up(review, &review->cursor, count);
    keep_cursor_in_view(review);
}

/* While lines are being chosen, the text stands still and the cursor stays in their file. */
static void extend_range(Review *review, bool (*step)(Review *, Spot *))
{
    Spot next = review->cursor;
    const bool moves = step(review, &next) && next.item == review->cursor.item;
    review->is_waiting = false;
    if (!moves)
        return;
    review->cursor = next;
    if (compare_spots(next, review->top) < 0)
        review->top = next;
    while (row_of(review, next) == pane_height(review))
        lines_down(review, &review->top, 1);
}

void scroll_line_down(Review *review)
{
    if (review->chosen.is_ranging)
        extend_range(review, next_strip);
    else
        scroll_down(review, 1);
}

void scroll_line_up(Review *review)
{
    if (review->chosen.is_ranging)
        extend_range(review, previous_strip);
    else
        scroll_up(review, 1);
}

void scroll_half_down(Review *review)
{
    scroll_down(review, (pane_height(review) + 1) / 2);
}

void scroll_half_up(Review *review)
{
    scroll_up(review, (pane_height(review) + 1) / 2);
}

void scroll_page_down(Review *review)
{
    scroll_down(review, pane_height(review));
}

void scroll_page_up(Review *review)
{
    scroll_up(review, pane_height(review));
}

void wheel_down(Review *review)
{
    move_pane_down(review, WHEEL_LINES);
    keep_cursor_in_view(review);
}

void wheel_up(Review *review)
{
    lines_up(review, &review->top, WHEEL_LINES);
    keep_cursor_in_view(review);
}

void go_to_item(Review *review, size_t index)
{
    review->top = review->cursor = spot_of_item(review, index);
}

void go_to_start(Review *review)
{
    go_to_item(review, 0);
}

/* Has a stream read on, if it has more to give. Returns whether that must be waited for. */
static bool awaits_end(Review *review)
{
    (void)strip_at(review, (Spot){.item = review->count});
    return review->wants_all_input = review->is_waiting;
}

void go_to_end(Review *review)
{
    go_to_item(review, review->count);
    if (!awaits_end(review))
        lines_up(review, &review->top, pane_height(review) - 1);
}

void reveal(Review *review, Spot spot, size_t lines)
{
    const size_t height = pane_height(review);
    const size_t row = row_of(review, spot);
    review->cursor = spot;
    if (row + lines + LINES_AROUND < height && (row >= LINES_AROUND || spot.page == 0))
        return;
    /* It looks no higher than the item's title, since the file above may not have been read. */
    review->top = spot;
    for (size_t above = 0;
         above < height / 4 && compare_spots(review->top, (Spot){.item = spot.item}) > 0; above++)
        lines_up(review, &review->top, 1);
}

static void reveal_change(Review *review, size_t item, size_t number)
{
    const Spot start = spot_of_change(review, item, number);
    if (review->is_waiting)
        return;
    size_t lines = 0;
    for (Spot at = start; lines < pane_height(review) && lines_down(review, &at, 1) == 1 &&
                          at.item == item &&
                          share_any(strip_at(review, at)->changes, (Hunk){number, number + 1});)
        lines++;
    review->is_waiting = false;
    reveal(review, start, lines);
}

static bool is_stop(const Review *review, const Item *item, size_t number, bool takes_opened)
{
    const uint64_t key = item->summary.keys[number];
    const FileFolds *folds = takes_opened ? closed_folds_of(item) : folds_of(item);
    if (folds && folds->shares[number] == FOLDED_WHOLLY)
        return false;
    return key != 0 && ((takes_opened && item->is_opened) ||
                        (!item->is_viewed && !viewed_has(&review->viewed, key)));
}

/* Goes to the item's first stop among the changes `range`, or to its last. A file that has no
 * changed lines is one stop, at its title. Returns whether the search is over, as it also is if it
 * must wait. */
static bool stop_in(Review *review, size_t index, Hunk range, bool is_backward, bool takes_opened)
{
    const Item *item = item_at(review, index);
    if (!is_file(item) || !is_shown(item))
        return false;
    if (!item_summary(review, index))
        return true;
    if (item->viewed + item->unviewed + item->folded == 0 && !item->is_viewed &&
        index != review->cursor.item) {
        reveal(review, (Spot){.item = index}, 1);
        return true;
    }
    range.end = MIN(range.end, item->summary.change_count);
    for (size_t i = range.first; i < range.end; i++) {
        const size_t number = is_backward ? range.end - 1 - (i - range.first) : i;
        if (is_stop(review, item, number, takes_opened)) {
            reveal_change(review, index, number);
            return true;
        }
    }
    return false;
}

static bool stop_below(Review *review, size_t first_change, bool takes_opened)
{
    const size_t here = review->cursor.item;
    for (size_t index = here; index < review->count; index++)
        if (stop_in(review, index, (Hunk){index == here ? first_change : 0, SIZE_MAX}, false,
                    takes_opened))
            return true;
    return awaits_end(review);
}

void go_to_next_change(Review *review)
{
    if (!stop_below(review, changes_at_cursor(review).end, true))
        review_say(review, format_string("No more changes below"));
}

void go_to_previous_change(Review *review)
{
    const size_t here = review->cursor.item;
    const Hunk changes = changes_at_cursor(review);
    /* From inside a change, it goes to that change's start. */
    const bool is_inside =
        !is_none(changes) &&
        compare_spots(spot_of_change(review, here, changes.first), review->cursor) < 0;
    for (size_t index = here + 1; index-- > 0;)
        if (stop_in(review, index, (Hunk){0, index == here ? changes.first + is_inside : SIZE_MAX},
                    true, true))
            return;
    review_say(review, format_string("No more changes above"));
}

/* What has been dealt with folds above the cursor, and would otherwise push it to the bottom. */
void go_to_unviewed(Review *review)
{
    const size_t here = review->cursor.item;
    bool is_over = stop_below(review, changes_at_cursor(review).first, false);
    for (size_t index = 0; index <= here && !is_over; index++)
        is_over = stop_in(review, index, (Hunk){0, SIZE_MAX}, false, false);
    if (review->is_waiting)
        return;
    const size_t row = is_over ? row_of(review, review->cursor) : 0;
    move_pane_down(review, row - MIN(row, pane_height(review) / 3));
    review->is_waiting = false;
    if (!is_over && !review->message &&
        (item_at(review, here)->is_viewed || is_fold_summary(item_at(review, here))))
        review_say(review, format_string("All is viewed"));
}

void go_to_first_change(Review *review)
{
    go_to_start(review);
    const Spot start = review->top;
    const Item *first = item_at(review, start.item);
    if (is_commit(first) || is_fold_summary(first) ||
        (is_file(first) &&
         (!item_summary(review, start.item) || (first->unviewed == 0 && !first->is_viewed))))
        return;
    stop_below(review, 0, false);
    const Spot found = review->cursor;
    review->top = start;
    if (row_of(review, found) == pane_height(review) && found.item == start.item)
        review->cursor = start;
    else if (row_of(review, found) == pane_height(review))
        reveal(review, found, 0);
}

/* Goes to the item if it is wanted. Returns whether the search is over, as it also is if it must
 * wait to learn whether the file differs. */
static bool stop_at(Review *review, size_t index, bool (*is_wanted)(const Item *))
{
    const Item *item = item_at(review, index);
    if (!is_wanted(item) || !is_shown(item))
        return false;
    if (!is_file(item) || !review->feed->has_same_files || item_summary(review, index))
        go_to_item(review, index);
    return true;
}

static void go_to_next(Review *review, bool (*is_wanted)(const Item *), const char *if_none)
{
    for (size_t index = review->cursor.item + 1; index < review->count; index++)
        if (stop_at(review, index, is_wanted))
            return;
    if (!awaits_end(review))
        review_say(review, copy_string(if_none));
}

/* From inside a file or a commit, it goes to the start of that. */
static void go_to_previous(Review *review, bool (*is_wanted)(const Item *), const char *if_none)
{
    const Spot here = review->cursor;
    for (size_t index = here.item + (here.page > 0 || here.strip > 0); index-- > 0;)
        if (stop_at(review, index, is_wanted))
            return;
    review_say(review, copy_string(if_none));
}

void go_to_next_file(Review *review)
{
    go_to_next(review, is_file, "No more files below");
}

void go_to_previous_file(Review *review)
{
    go_to_previous(review, is_file, "No more files above");
}

void go_to_next_commit(Review *review)
{
    go_to_next(review, is_commit, "No more commits below");
}

void go_to_previous_commit(Review *review)
{
    go_to_previous(review, is_commit, "No more commits above");
}
