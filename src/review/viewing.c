#include "review/viewing.h"

#include "os/die.h"
#include "review/anchors.h"
#include "review/choosing.h"
#include "review/items.h"
#include "review/moving.h"
#include "review/spots.h"
#include "review/tree.h"

static const size_t context_steps[] = {0, 1, 3, 10, 30, 100, WHOLE_FILE};

void review_resize(Review *review, size_t rows, size_t columns)
{
    if (rows == review->rows && columns == review->columns)
        return;
    if (review->rows > 0)
        hold_place(review);
    review->rows = rows;
    review->columns = columns;
    review->look++;
}

/* Prose and code each have their own setting. NULL if the file has not been read yet. */
static bool *words_setting(Review *review)
{
    size_t index = review->cursor.item;
    while (index < review->count &&
           !(is_file(item_at(review, index)) && is_shown(item_at(review, index))))
        index++;
    const Reading *reading = index < review->count ? item_reading(review, index) : NULL;
    return review->is_waiting             ? NULL
           : reading && reading->is_prose ? &review->recipe.words_in_prose
                                          : &review->recipe.words_in_code;
}

void toggle_words(Review *review)
{
    bool *by_words = words_setting(review);
    if (!by_words)
        return;
    *by_words = !*by_words;
    review->words_set_aside = NULL;
    review_say(review, format_string("%s by %s",
                                     by_words == &review->recipe.words_in_prose ? "Prose" : "Code",
                                     *by_words ? "words" : "lines"));
    review_reload(review, false, SIDES);
}

void toggle_columns(Review *review)
{
    bool *by_words = words_setting(review);
    if (!by_words)
        return;
    hold_place(review);
    review->in_columns = *by_words || !review->in_columns;
    review_say(review, format_string(review->in_columns ? "Two columns" : "One column"));
    if (*by_words) {
        *by_words = false;
        review->words_set_aside = by_words;
        review_reload(review, false, SIDES);
    } else if (review->words_set_aside) {
        *review->words_set_aside = true;
        review->words_set_aside = NULL;
        review_reload(review, false, SIDES);
    }
    items_lay_out_anew(review);
}

void toggle_white_space(Review *review)
{
    Folding *folding = &review->recipe.folding;
    const bool ignores = !folds_space(*folding) && !folding->cr_at_eol;
    *folding = (Folding){.all_space = ignores, .letter_case = folding->letter_case};
    review_say(review, format_string("White space is %s", ignores ? "ignored" : "shown"));
    review_reload(review, false, SIDES);
}

static void set_context(Review *review, size_t lines)
{
    const size_t index = review->cursor.item;
    const Reading *reading = is_file(item_at(review, index)) ? item_reading(review, index) : NULL;
    if (review->is_waiting)
        return;
    if (!reading || reading->pair.part_count == 0 || reading->parts->lines->given.is_partial) {
        review_say(review,
                   format_string(!reading || reading->pair.part_count == 0
                                     ? "There are no lines here to show more or fewer of"
                                     : "The patch has no more lines, and its file is not here"));
        return;
    }
    /* The lines around the cursor come and go, so the nearest change is what stays put. */
    const Target target = target_now(review);
    if (review->cursor.page > 0 && is_none(strip_at(review, review->cursor)->changes) &&
        !is_none(target.changes) &&
        row_of(review, spot_of_change(review, index, target.changes.first)) < pane_height(review))
        review->cursor = spot_of_change(review, index, target.changes.first);
    review->items[index].context = lines;
    item_lay_out_anew(review, index);
    /* There must be room above it for what has been asked for. */
    if (review->cursor.item == index && !review->landing.anchor.is_in_head)
        review->landing.row = MAX(review->landing.row, MIN(lines + 2, pane_height(review) / 2));
    review_say(review, lines == WHOLE_FILE
                           ? format_string("The whole file")
                           : format_string("%zu line%s of context", lines, plural(lines)));
}

void more_context(Review *review)
{
    size_t step = 0;
    while (step + 1 < COUNT_OF(context_steps) &&
           context_steps[step] <= item_at(review, review->cursor.item)->context)
        step++;
    set_context(review, context_steps[step]);
}

void less_context(Review *review)
{
    size_t step = COUNT_OF(context_steps) - 1;
    while (step > 0 && context_steps[step] >= item_at(review, review->cursor.item)->context)
        step--;
    set_context(review, context_steps[step]);
}

void toggle_whole_file(Review *review)
{
    set_context(review, item_at(review, review->cursor.item)->context == WHOLE_FILE
                            ? review->session->options.spacing.context
                            : WHOLE_FILE);
}

static const MoveEnd *move_holding(const Comparison *comparison, Side side, size_t at)
{
    const Marks *moved = &comparison->moved[side];
    const size_t index = marks_find(moved, at);
    return comparison->move_ends[side] && index < moved->count && moved->items[index].begin <= at
               ? &comparison->move_ends[side][index]
               : NULL;
}

const MoveEnd *move_of_strip(const Strip *strip, Side *side)
{
    const MoveEnd *move = NULL;
    for (size_t i = 0; i < strip->row_count && strip->kind == STRIP_ROWS && !move; i++) {
        const Row *row = &strip->rows[i];
        for (size_t j = 0; j < row->piece_count && !move; j++) {
            *side = row->pieces[j].side;
            move = move_holding(row->hunk->comparison, *side, row->pieces[j].text.begin);
        }
        for (size_t j = 0; j < SIDES && !move; j++) {
            const RowEntry *entry = &row->side[ *side = j == 0 ? NEW : OLD];
            move = entry->kind == ENTRY_MOVE_NOTE ? entry->move
                   : entry->kind == ENTRY_CHANGE
                       ? move_holding(row->hunk->comparison, *side, entry->lines.begin)
                       : NULL;
        }
    }
    return move;
}

static void set_opened(Review *review, size_t index, bool is_opened)
{
    review->items[index].is_opened = is_opened;
    item_lay_out_anew(review, index);
}

static bool is_folded_at(const Item *item, Anchor anchor)
{
    const FileFolds *folds = closed_folds_of(item);
    const size_t above = folds ? changes_starting_above(&folds->parts[anchor.part], anchor.side,
                                                        anchor.line[anchor.side] + 1)
                               : 0;
    return above > 0 && folds->parts[anchor.part].items[above - 1].kind == CHANGE_FOLDED;
}

/* A move names its other file by the very string that the feed has. */
static void follow_move(Review *review)
{
    Side side;
    const MoveEnd *found = move_of_strip(strip_at(review, review->cursor), &side);
    if (!found)
        return;
    const MoveEnd move = *found;
    size_t index = item_at(review, review->cursor.item)->group;
    while (index < review->count &&
           name_on(review->items[index].listed, other_side(side)) != move.other_name)
        index++;
    const Item *item = item_at(review, index);
    if (index == review->count || !item_reading(review, index))
        return;
    Anchor anchor = {.side = other_side(side)};
    for (size_t i = 0; i < item->reading->pair.part_count; i++)
        anchor.part =
            item->reading->parts[i].lines->given.lines_above[anchor.side] < move.other_line
                ? i
                : anchor.part;
    anchor.line[anchor.side] =
        move.other_line - 1 -
        item->reading->parts[anchor.part].lines->given.lines_above[anchor.side];
    const Spot spot = is_shown(item) ? spot_of_anchor(review, index, anchor) : (Spot){0};
    if (is_shown(item) && spot.page > 0 && strip_at(review, spot)->kind != STRIP_VIEWED &&
        !is_folded_at(item, anchor)) {
        reveal(review, spot, move.lines.count);
        return;
    }
    hold_place(review);
    if (!is_shown(item))
        tree_set_filter(review, "");
    set_opened(review, index, true);
    review->landing = (Landing){true, index, anchor, .row = pane_height(review) / 4};
}

/* Opens the folds that the summary tells of; or if all are open, closes them. */
static void toggle_folds_below(Review *review, size_t summary)
{
    size_t end = summary + 1;
    bool opens = false;
    for (; is_file(item_at(review, end)); end++)
        opens |= review->items[end].folds.count > 0 && !review->items[end].is_opened;
    for (size_t i = summary + 1; i < end; i++)
        if (review->items[i].folds.count > 0)
            set_opened(review, i, opens);
    review_say(review, format_string(opens ? "All folds are open" : "All folds are closed"));
}

void open_at_cursor(Review *review)
{
    const size_t index = review->cursor.item;
    const Item *item = item_at(review, index);
    const Strip *strip = strip_at(review, review->cursor);
    Side side;
    if (is_fold_summary(item))
        toggle_folds_below(review, index);
    else if (strip->kind == STRIP_GAP)
        (strip->rows->hunk->layout_note ? toggle_words : more_context)(review);
    else if (strip->kind == STRIP_TITLE &&
             (item->is_opened || item->viewed > 0 || item->is_viewed || item->folds.count > 0))
        set_opened(review, index, !item->is_opened);
    else if (strip->kind == STRIP_VIEWED || strip->kind == STRIP_FOLDED ||
             (strip->kind == STRIP_ROWS &&
              strip->rows->side[side_of(strip->rows)].kind == ENTRY_FOLD))
        set_opened(review, index, true);
    else if (move_of_strip(strip, &side))
        follow_move(review);
    else
        scroll_line_down(review);
}
