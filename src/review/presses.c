#include "review/presses.h"

#include "base/array.h"
#include "os/die.h"
#include "review/acting.h"
#include "review/anchors.h"
#include "review/bindings.h"
#include "review/choosing.h"
#include "review/items.h"
#include "review/marking.h"
#include "review/moving.h"
#include "review/prompt.h"
#include "review/searching.h"
#include "review/tree.h"

void toggle_help(Review *review)
{
    review->shows_help = !review->shows_help;
    review->help_top = 0;
}

/* Keys that scroll do so, and any other closes it. */
static void press_in_help(Review *review)
{
    const Binding *binding = binding_for(review->press.code);
    Action *action = binding ? binding->action : NULL;
    const size_t rows =
        action == scroll_page_down || action == scroll_page_up ? pane_height(review) : 1;
    if (action == scroll_line_down || action == scroll_page_down ||
        review->press.code == PRESS_WHEEL_DOWN)
        review->help_top += rows;
    else if (action == scroll_line_up || action == scroll_page_up ||
             review->press.code == PRESS_WHEEL_UP)
        review->help_top -= MIN(review->help_top, rows);
    else if (review->press.code != PRESS_BUTTON_RELEASE)
        toggle_help(review);
}

void back_out(Review *review)
{
    if (has_choice(review))
        choose_nothing(review);
    else if (review->tree.has_focus)
        tree_toggle_focus(review);
    else if (review->search.regex)
        search_set_pattern(review, "");
    else if (review->tree.filter)
        tree_set_filter(review, "");
}

void quit(Review *review)
{
    review->errand = ERRAND_QUIT;
}

void interrupt(Review *review)
{
    if (has_choice(review))
        choose_nothing(review);
    else
        review->errand = ERRAND_INTERRUPT;
}

void suspend(Review *review)
{
    review->errand = ERRAND_SUSPEND;
}

void redraw(Review *review)
{
    review->errand = ERRAND_REDRAW;
}

/* For looking ahead among presses that have not been carried out. */
static bool leaves_at_prompt(Press press, bool was_at_prompt)
{
    const int32_t code = press.code;
    return was_at_prompt ? code != PRESS_ENTER && code != PRESS_ESCAPE && code != CONTROL('c')
                         : code == '/' || code == '&';
}

/* Not every terminal marks a paste. But keys that are typed ahead, or come late over a slow line,
 * are all bound and are of few kinds, and text is neither. */
static bool is_text(const Review *review, const Press *presses, size_t count)
{
    enum { FEWEST_IN_TEXT = 3, MOST_KINDS = 4 };
    bool is_at_prompt = review->prompt.kind != PROMPT_NONE;
    bool has_unbound = false;
    uint32_t letters = 0;
    size_t printable = 0;
    for (const Press *press = presses; press < presses + count; press++) {
        const int32_t code = press->code;
        if (!is_at_prompt && !press->is_pasted && is_printable(code)) {
            printable++;
            has_unbound |= !binding_for(code) && (code > '9' || code < '0');
            letters |= code >= 'a' && code <= 'z' ? 1U << (code - 'a') : 0;
        }
        is_at_prompt = leaves_at_prompt(*press, is_at_prompt);
    }
    return printable >= FEWEST_IN_TEXT && (has_unbound || __builtin_popcount(letters) > MOST_KINDS);
}

static Action *bound_action(Press press)
{
    const Binding *binding = press.is_pasted ? NULL : binding_for(press.code);
    return binding ? binding->action : NULL;
}

static bool is_way_out(Action *action)
{
    return action == quit || action == interrupt || action == back_out || action == suspend;
}

/* Drops the action that is waiting, and the first `count` presses behind it. Esc and Ctrl-C have
 * then done their work. */
static void cancel(Review *review, size_t count)
{
    Action *next = bound_action(review->presses[count]);
    count += next == interrupt || next == back_out;
    review->press_count -= count;
    memmove(review->presses, review->presses + count, review->press_count * sizeof(Press));
    review->pending = NULL;
    review->repeats = 0;
    review->landing.is_due = review->search.is_under_way = review->wants_all_input = false;
}

bool review_take_presses(Review *review, const Press *presses, size_t count)
{
    const bool is_pasted = is_text(review, presses, count);
    review->presses = must_have(array_grow(review->presses, &review->press_capacity,
                                           review->press_count + count, sizeof(Press)));
    for (size_t i = 0; i < count; i++) {
        Press *press = &review->presses[review->press_count++];
        *press = presses[i];
        press->is_pasted |= is_pasted;
        if (press->code == PRESS_HANG_UP)
            quit(review);
    }
    return is_pasted;
}

void review_hurry(Review *review, size_t new_presses)
{
    if (!(review->pending || review->landing.is_due) || review->prompt.kind != PROMPT_NONE)
        return;
    bool is_at_prompt = false;
    for (size_t i = 0; i < review->press_count; i++) {
        Action *action = is_at_prompt ? NULL : bound_action(review->presses[i]);
        is_at_prompt = leaves_at_prompt(review->presses[i], is_at_prompt);
        const bool is_harmless = action && action != toggle_viewed && action != stage_or_unstage &&
                                 action != discard && action != undo;
        if (is_way_out(action) ||
            (is_harmless && i + 1 == review->press_count && new_presses > 0)) {
            cancel(review, i);
            return;
        }
    }
}

static Action *action_for(Review *review, Press press)
{
    if (review->prompt.kind != PROMPT_NONE && press.code != CONTROL('z'))
        return press.is_pasted && !is_printable(press.code) ? NULL : type_at_prompt;
    if (press.is_pasted) {
        review_say(review, format_string("Pasted text is ignored, except at a prompt"));
        return NULL;
    }
    if (review->shows_help && press.code != CONTROL('z'))
        return press_in_help;
    const Binding *binding = binding_for(press.code);
    if (!binding)
        return NULL;
    return review->tree.has_focus && binding->in_tree ? binding->in_tree : binding->action;
}

static bool may_repeat(Action *action)
{
    Action *const moves[] = {scroll_line_down,      scroll_line_up,      scroll_page_down,
                             scroll_page_up,        go_to_next_change,   go_to_previous_change,
                             go_to_next_file,       go_to_previous_file, go_to_next_commit,
                             go_to_previous_commit, find_next,           find_previous};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(moves); i++)
        found |= action == moves[i];
    return found;
}

/* A number before a key that moves keeps that key at the head of the queue. */
static void take_press(Review *review)
{
    enum { MOST_REPEATS = 999 };
    const Press press = review->press = review->presses[0];
    if (review->repeats > 1 && may_repeat(bound_action(press))) {
        review->repeats--;
        return;
    }
    const bool counts = press.code >= '0' && press.code <= '9' && !press.is_pasted &&
                        review->prompt.kind == PROMPT_NONE;
    review->repeats =
        counts ? MIN(10 * review->repeats + (size_t)(press.code - '0'), MOST_REPEATS) : 0;
    memmove(review->presses, review->presses + 1, --review->press_count * sizeof(Press));
}

static void start_press(Review *review)
{
    take_press(review);
    review->is_touched = true;
    if (review->press.code != PRESS_BUTTON_RELEASE)
        review_say(review, NULL);
    review->tree.is_scrolled_away = false;
    Action *action = review->pending = action_for(review, review->press);
    if (action != choose_next_word && action != choose_previous_word &&
        action != stage_or_unstage && action != discard && action != back_out &&
        action != interrupt)
        choose_no_word(review);
}

/* False if it must be tried again. */
static bool try_pending(Review *review)
{
    Action *action = review->pending;
    const Spot top = review->top;
    const Spot cursor = review->cursor;
    review->pending = NULL;
    review->is_waiting = review->is_unfinished = review->wants_all_input = false;
    action(review);
    /* An action that has asked for new sheets is done, whatever those still need. */
    if (!review->landing.is_due && (review->is_waiting || review->is_unfinished)) {
        review->top = top;
        review->cursor = cursor;
        review->pending = action;
        return false;
    }
    if (review->landing.is_due && review->landing.item != review->chosen.item)
        choose_nothing(review);
    if (review->cursor.item != review->chosen.item && has_choice(review)) {
        review->top = top;
        review->cursor = cursor;
        review_say(review, format_string("Lines are chosen in this file; Esc drops them"));
    }
    /* The list's choice follows a jump that was made in the pane. */
    if (review->cursor.item != cursor.item && review->cursor.item != review->tree.item) {
        review->tree.item = review->cursor.item;
        review->tree.folder_size = 0;
    }
    return true;
}

bool review_work(Review *review)
{
    for (review->is_unfinished = false; review->errand == ERRAND_NONE;) {
        items_catch_up(review);
        land(review);
        if (review->landing.is_due || (review->pending && !try_pending(review)))
            return false;
        if (review->pending || review->landing.is_due ||
            (review->outdated_count > 0 && !review->chosen.is_ranging))
            continue;
        if (review->press_count == 0)
            return true;
        start_press(review);
    }
    return false;
}
