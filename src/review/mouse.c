#include "review/mouse.h"

#include "review/choosing.h"
#include "review/moving.h"
#include "review/spots.h"
#include "review/tree.h"
#include "review/viewing.h"

/* A click puts the cursor there, or opens what is folded there. A drag chooses lines. */
static void click_in_pane(Review *review)
{
    const bool is_release = review->press.code == PRESS_BUTTON_RELEASE;
    Spot spot = review->top;
    lines_down(review, &spot, review->press.row - 1);
    review->is_waiting = false;
    const StripKind kind = page_at(review, spot)->strips[spot.strip].kind;
    if (is_release && (spot.item != review->cursor.item || is_same_strip(spot, review->cursor) ||
                       !can_act(review)))
        return;
    if (is_release && !review->chosen.is_ranging)
        choose_lines(review);
    const bool is_again = is_same_strip(spot, review->cursor);
    Side side;
    review->cursor = spot;
    review->is_dragging = !is_release;
    if (review->tree.has_focus)
        tree_toggle_focus(review);
    else if (!is_release && (kind == STRIP_GAP || kind == STRIP_VIEWED || kind == STRIP_FOLDED ||
                             (is_again && (kind == STRIP_TITLE ||
                                           move_of_strip(strip_at(review, spot), &side))))) {
        review->is_dragging = false;
        review->pending = open_at_cursor;
    }
}

void use_mouse(Review *review)
{
    const Press *press = &review->press;
    const bool is_in_tree = press->column < tree_width(review);
    const bool is_in_body = press->row >= 1 && press->row <= pane_height(review);
    if (press->code == PRESS_WHEEL_DOWN || press->code == PRESS_WHEEL_UP)
        (is_in_tree ? tree_wheel : press->code == PRESS_WHEEL_DOWN ? wheel_down : wheel_up)(review);
    else if (is_in_body && is_in_tree && press->code == PRESS_BUTTON)
        tree_click(review);
    else if (is_in_body && !is_in_tree && (press->code == PRESS_BUTTON || review->is_dragging))
        click_in_pane(review);
    review->is_dragging &= press->code == PRESS_BUTTON;
}
