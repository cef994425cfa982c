#include "review/choosing.h"

#include "os/die.h"
#include "review/items.h"
#include "review/moving.h"
#include "review/spots.h"
#include "review/tree.h"

bool check_can_act(Review *review)
{
    if (!can_act(review))
        review_say(review, format_string("To stage or discard, review the work tree or the index: "
                                         "git pincer --review [--cached]"));
    return can_act(review);
}

void say_no_target(Review *review)
{
    review_say(review, format_string("Go to a change, or to a file's title"));
}

bool has_choice(const Review *review)
{
    const Chosen *chosen = &review->chosen;
    return chosen->has_word || chosen->is_ranging ||
           chosen->lines[OLD].count + chosen->lines[NEW].count > 0;
}

/* Looks from the cursor through the rest of its hunk, as far as that is in view. */
static Hunk nearest_changes(Review *review, bool is_above)
{
    const size_t row = row_of(review, review->cursor);
    Spot at = review->cursor;
    for (size_t left = is_above ? row : pane_height(review) - MIN(row + 1, pane_height(review));
         left > 0 && (is_above ? lines_up : lines_down)(review, &at, 1) == 1 &&
         at.item == review->cursor.item && at.page > 0;
         left--) {
        const Strip *strip = strip_at(review, at);
        if (!is_none(strip->changes) || strip->kind == STRIP_GAP)
            return strip->kind == STRIP_VIEWED ? (Hunk){0} : strip->changes;
    }
    return (Hunk){0};
}

Target target_now(Review *review)
{
    const size_t index = review->cursor.item;
    const Item *item = item_at(review, index);
    if (review->tree.has_focus)
        return (Target){TARGET_FILES, review->tree.item, .item_end = tree_end_of_choice(review)};
    if (has_choice(review))
        return (Target){review->chosen.has_word ? TARGET_WORD : TARGET_LINES, index,
                        .item_end = index + 1};
    if (is_commit(item) || (is_file(item) && review->cursor.page == 0))
        return (Target){TARGET_FILES, index,
                        .item_end = is_file(item) ? index + 1 : end_of_group(review, index)};
    Target target = {TARGET_NONE, index, index + 1, {0}};
    if (!is_file(item))
        return target;
    const bool was_waiting = review->is_waiting;
    const bool is_gap = strip_at(review, review->cursor)->kind == STRIP_GAP;
    target.changes = strip_at(review, review->cursor)->changes;
    target.changes = is_none(target.changes) ? nearest_changes(review, false) : target.changes;
    target.changes =
        is_none(target.changes) && !is_gap ? nearest_changes(review, true) : target.changes;
    review->is_waiting = was_waiting;
    target.kind = is_none(target.changes) ? TARGET_NONE : TARGET_CHANGES;
    return target;
}

/* Keeps them in order, and takes any line only once. */
static void add_lines(Marks *lines, Span span)
{
    const size_t index = marks_find(lines, span.begin);
    if (index < lines->count && lines->items[index].begin < span.end)
        return;
    const bool is_last = index == lines->count;
    must_succeed(marks_push(lines, span));
    if (!is_last)
        marks_sort(lines);
}

static void add_changes(Marks lines[SIDES], const Reading *reading, Hunk changes)
{
    for (size_t number = changes.first, part; number < changes.end; number++) {
        const Change *change = change_numbered(reading, number, &part);
        for (Side side = OLD; side < SIDES; side++)
            add_lines(&lines[side], (Span){change->side[side].begin, change->side[side].end});
    }
}

static Span changed_lines_of(const Strip *strip, Side side)
{
    const RowEntry *entry = strip->kind == STRIP_ROWS ? &strip->rows->side[side] : NULL;
    return entry && (entry->kind == ENTRY_CHANGE || entry->kind == ENTRY_EXCERPT ||
                     entry->kind == ENTRY_FOLD)
               ? (Span){entry->lines.begin, entry->lines.end}
               : (Span){0, 0};
}

static void range_ends(const Review *review, Spot ends[2])
{
    const bool is_upward = compare_spots(review->cursor, review->chosen.range_start) < 0;
    ends[is_upward] = review->chosen.range_start;
    ends[!is_upward] = review->cursor;
    ends[0].line = 0;
    ends[1].line = SIZE_MAX;
}

static void add_range(Review *review, Marks lines[SIDES])
{
    Spot ends[2];
    range_ends(review, ends);
    for (Spot at = ends[0]; review->chosen.is_ranging; next_strip(review, &at)) {
        for (Side side = OLD; side < SIDES; side++)
            add_lines(&lines[side], changed_lines_of(strip_at(review, at), side));
        if (is_same_strip(at, ends[1]))
            break;
    }
}

Choice choice_of(Review *review, Target target)
{
    Choice choice = {.is_whole_file = target.kind == TARGET_FILES,
                     .word = target.kind == TARGET_WORD ? &review->chosen.word : NULL};
    if (target.kind == TARGET_CHANGES)
        add_changes(choice.lines, item_at(review, target.item)->reading, target.changes);
    if (target.kind != TARGET_LINES)
        return choice;
    for (Side side = OLD; side < SIDES; side++)
        for (size_t i = 0; i < review->chosen.lines[side].count; i++)
            add_lines(&choice.lines[side], review->chosen.lines[side].items[i]);
    add_range(review, choice.lines);
    return choice;
}

bool is_chosen(Review *review, Spot spot)
{
    const Chosen *chosen = &review->chosen;
    Spot ends[2];
    range_ends(review, ends);
    const bool is_in_range = chosen->is_ranging && compare_spots(ends[0], spot) <= 0 &&
                             compare_spots(spot, ends[1]) <= 0;
    for (Side side = OLD; side < SIDES && spot.item == chosen->item; side++) {
        const Span lines = changed_lines_of(strip_at(review, spot), side);
        const size_t index = marks_find(&chosen->lines[side], lines.begin);
        if (lines.end > 0 && (is_in_range || (index < chosen->lines[side].count &&
                                              chosen->lines[side].items[index].begin < lines.end)))
            return true;
    }
    return false;
}

void end_range(Review *review)
{
    add_range(review, review->chosen.lines);
    review->chosen.is_ranging = false;
}

void choose_no_word(Review *review)
{
    review->look += review->chosen.has_word;
    review->chosen.has_word = false;
}

void choose_nothing(Review *review)
{
    choose_no_word(review);
    marks_free(&review->chosen.lines[OLD]);
    marks_free(&review->chosen.lines[NEW]);
    review->chosen.is_ranging = false;
}

void choose_lines(Review *review)
{
    Chosen *chosen = &review->chosen;
    const Reading *reading = item_at(review, review->cursor.item)->reading;
    if (!check_can_act(review))
        return;
    if (!chosen->is_ranging &&
        (review->cursor.page == 0 || reading->parts->shown->granularity == BY_WORDS)) {
        review_say(review,
                   format_string(review->cursor.page == 0 ? "Go to a line to choose it"
                                                          : "To choose lines, show them with w"));
        return;
    }
    const bool starts = !chosen->is_ranging;
    end_range(review);
    chosen->is_ranging = starts;
    chosen->range_start = review->cursor;
    chosen->item = review->cursor.item;
}

/* An edit belongs to the strip in which its new words start, or its old ones if it has no new. */
static bool shows_edit(const Strip *strip, const Change *edit)
{
    const Side side = edit->side[NEW].begin < edit->side[NEW].end ? NEW : OLD;
    const size_t at = edit->side[side].begin;
    const RowEntry *entry = &strip->rows->side[side];
    if (entry->kind == ENTRY_CHANGE || entry->kind == ENTRY_EXCERPT)
        return entry->kind == ENTRY_CHANGE ? at >= entry->lines.begin && at < entry->lines.end
                                           : at >= entry->shown.begin && at < entry->shown.end;
    for (const Row *row = strip->rows; row < strip->rows + strip->row_count; row++)
        for (size_t i = 0; i < row->piece_count; i++)
            if (row->pieces[i].is_changed && row->pieces[i].side == side &&
                row->pieces[i].text.begin == at)
                return true;
    return false;
}

static size_t position_of(const Change *edit)
{
    return edit->side[OLD].begin + edit->side[NEW].begin;
}

/* The strip's first edit after `from`, or its last before that. `from` is optional. */
static const Change *edit_in(const Strip *strip, const Change *from, bool is_backward)
{
    if (strip->kind != STRIP_ROWS || is_none(strip->changes))
        return NULL;
    const HunkView *hunk = strip->rows->hunk;
    const ChangeList *edits =
        hunk->comparison->granularity == BY_WORDS ? &hunk->changes : &hunk->emphasis->words;
    for (size_t i = 0; i < edits->count; i++) {
        const Change *edit = &edits->items[is_backward ? edits->count - 1 - i : i];
        const bool is_beyond = !from || (is_backward ? position_of(edit) < position_of(from)
                                                     : position_of(edit) > position_of(from));
        if (edit->kind == CHANGE_EDIT && is_beyond && shows_edit(strip, edit))
            return edit;
    }
    return NULL;
}

static void choose_word(Review *review, bool is_backward)
{
    enum { MOST_STRIPS = 1000 };
    if (!check_can_act(review))
        return;
    const Change from = review->chosen.word;
    const Change *edit = edit_in(strip_at(review, review->cursor),
                                 review->chosen.has_word ? &from : NULL, is_backward);
    Spot at = review->cursor;
    for (size_t i = 0;
         !edit && i < MOST_STRIPS && (is_backward ? previous_strip : next_strip)(review, &at) &&
         at.item == review->cursor.item;
         i++)
        edit = edit_in(strip_at(review, at), NULL, is_backward);
    review->is_waiting = false;
    if (!edit) {
        review_say(review, format_string("No more edited words in this file"));
        return;
    }
    choose_nothing(review);
    review->chosen = (Chosen){.item = at.item, .has_word = true, .word = *edit};
    review->look++;
    at.line = review->picture_at(review, at)->chosen_line;
    reveal(review, at, 0);
}

void choose_next_word(Review *review)
{
    choose_word(review, false);
}

void choose_previous_word(Review *review)
{
    choose_word(review, true);
}
