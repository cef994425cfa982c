#include "review/presses.h"

#include "base/array.h"
#include "os/die.h"
#include "review/acting.h"
#include "review/bindings.h"
#include "review/choosing.h"
#include "review/items.h"
#include "review/moving.h"
#include "review/searching.h"
#include "review/spots.h"
#include "review/tree.h"
#include "review/viewing.h"
#include "text/utf8.h"

void start_search(Review *review)
{
    review->prompt = (Prompt){PROMPT_SEARCH, ""};
}

void start_filter(Review *review)
{
    review->prompt = (Prompt){PROMPT_FILTER, ""};
    if (review->tree.filter)
        memcpy(review->prompt.text, review->tree.filter, strlen(review->tree.filter));
}

static void edit_prompt(char *text, size_t room, int32_t code)
{
    size_t size = strlen(text);
    if (code == PRESS_BACKSPACE && size > 0)
        size = character_start(bytes_of(text), size - 1);
    if (code == CONTROL('w'))
        size = bytes_trim_end(bytes_of(text)).size;
    while (size > 0 && (code == CONTROL('u') || (code == CONTROL('w') && text[size - 1] != ' ')))
        size--;
    if (is_printable(code) && size + sizeof code < room)
        size += (size_t)utf8proc_encode_char(code, (utf8proc_uint8_t *)text + size);
    text[size] = '\0';
}

/* A filter takes effect as it is typed. An empty search repeats the last. */
static void type_at_prompt(Review *review)
{
    Prompt *prompt = &review->prompt;
    const PromptKind kind = prompt->kind;
    const int32_t code = review->press.code;
    const bool gives_up = code == PRESS_ESCAPE || code == CONTROL('c') ||
                          (code == PRESS_BACKSPACE && !prompt->text[0]);
    edit_prompt(prompt->text, sizeof prompt->text, gives_up ? CONTROL('u') : code);
    prompt->kind = gives_up || code == PRESS_ENTER ? PROMPT_NONE : kind;
    if (kind == PROMPT_FILTER)
        tree_set_filter(review, prompt->text);
    if (kind == PROMPT_SEARCH && code == PRESS_ENTER) {
        if (prompt->text[0])
            search_set_pattern(review, prompt->text);
        review->pending = find_next;
    }
}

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

static bool has_choice(const Review *review)
{
    const Chosen *chosen = &review->chosen;
    return chosen->has_word || chosen->is_ranging ||
           chosen->lines[OLD].count + chosen->lines[NEW].count > 0;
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
    (has_choice(review) ? choose_nothing : quit)(review);
}

void suspend(Review *review)
{
    review->errand = ERRAND_SUSPEND;
}

void redraw(Review *review)
{
    review->errand = ERRAND_REDRAW;
}

/* A click puts the cursor there, or opens what is folded there. A drag chooses lines. */
static void click_in_pane(Review *review)
{
    const bool is_release = review->press.code == PRESS_BUTTON_RELEASE;
    Spot spot = review->top;
    lines_down(review, &spot, review->press.row - 1);
    review->is_waiting = false;
    const StripKind kind = page_at(review, spot)->strips[spot.strip].kind;
    const Holder *holders = review->feed->holders;
    if (is_release && (spot.item != review->cursor.item || is_same_strip(spot, review->cursor) ||
                       (holders[OLD] == HELD_ELSEWHERE && holders[NEW] == HELD_ELSEWHERE)))
        return;
    if (is_release && !review->chosen.is_ranging)
        choose_lines(review);
    const bool is_again = is_same_strip(spot, review->cursor);
    Side side;
    review->cursor = spot;
    review->is_dragging = !is_release;
    if (review->tree.has_focus)
        tree_toggle_focus(review);
    else if (!is_release && (kind == STRIP_GAP || kind == STRIP_VIEWED ||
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
            has_unbound |= !binding_for(code);
            letters |= code >= 'a' && code <= 'z' ? 1U << (code - 'a') : 0;
        }
        is_at_prompt =
            is_at_prompt ? code != PRESS_ENTER && code != PRESS_ESCAPE : code == '/' || code == '&';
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
    for (size_t i = 0; i < review->press_count; i++) {
        Action *action = bound_action(review->presses[i]);
        const bool is_harmless = action && action != toggle_viewed && action != stage_or_unstage &&
                                 action != discard && action != undo;
        if (is_way_out(action) ||
            (is_harmless && i + 1 == review->press_count && new_presses > 0)) {
            cancel(review, i);
            return;
        }
        if (action == start_search || action == start_filter)
            return; /* What follows is its text. */
    }
}

static Action *action_for(Review *review, Press press)
{
    if (review->prompt.kind != PROMPT_NONE && press.code != CONTROL('z'))
        return press.is_pasted && !is_printable(press.code) ? NULL : type_at_prompt;
    if (press.is_pasted) {
        review_say(review, format_string("Pasted text is ignored, except in a search"));
        return NULL;
    }
    if (review->shows_help && press.code != CONTROL('z'))
        return press_in_help;
    const Binding *binding = binding_for(press.code);
    if (!binding)
        return NULL;
    return review->tree.has_focus && binding->in_tree ? binding->in_tree : binding->action;
}

static void start_press(Review *review)
{
    review->press = review->presses[0];
    memmove(review->presses, review->presses + 1, --review->press_count * sizeof(Press));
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
    if (review->cursor.item != review->chosen.item)
        choose_nothing(review);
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
