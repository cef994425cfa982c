#include "review_screen/bars.h"

#include "os/die.h"
#include "review/anchors.h"
#include "review/choosing.h"
#include "review/items.h"
#include "review/spots.h"
#include "review/viewing.h"
#include "review_screen/inked.h"
#include "review_screen/pictures.h"

#include <stdlib.h>

static const Ink bar = {.base = STYLE_BAR};

/* Of the files of one commit, or of the whole review. */
typedef struct {
    size_t files, hidden, viewed;
    size_t files_so_far;         /* up to the cursor's */
    size_t weight, weight_above; /* about how many lines they take; and those above the cursor's */
    Summary sum;
    bool is_known;
} Totals;

static size_t weight_of(const Item *item)
{
    enum { OF_A_TITLE = 4, AROUND_A_CHANGE = 5, OF_THE_UNREAD = 40 };
    const Summary *summary = &item->summary;
    return summary->file_key == 0 ? OF_THE_UNREAD
           : is_folded_away(item) ? 1
                                  : OF_A_TITLE + AROUND_A_CHANGE * summary->change_count +
                                        summary->counts[OLD] + summary->counts[NEW];
}

static Totals totals_of(const Review *review)
{
    Totals totals = {.is_known = true};
    const size_t group = item_at(review, MIN(review->cursor.item, review->count - 1))->group;
    for (size_t i = group, end = end_of_group(review, group); i < end; i++) {
        const Item *item = &review->items[i];
        if (!is_file(item) || item->summary.is_same)
            continue;
        totals.is_known &= item->summary.file_key != 0;
        if (item->is_filtered_out || (review->feed->has_same_files && item->summary.file_key == 0))
            continue;
        totals.files++;
        totals.viewed += item->is_viewed;
        totals.files_so_far += i <= review->cursor.item;
        totals.weight += weight_of(item);
        totals.weight_above += i < review->cursor.item ? weight_of(item) : 0;
        for (Side side = OLD; side < SIDES; side++)
            totals.sum.counts[side] += item->summary.counts[side];
    }
    for (size_t i = 0; i < review->count && review->tree.filter; i++)
        totals.hidden += is_file(&review->items[i]) && review->items[i].is_filtered_out &&
                         !review->items[i].summary.is_same;
    return totals;
}

static void end_bar(const Review *review, Painter *painter)
{
    paint_spaces(painter, bar, room_up_to(painter, review->columns));
    paint_ink(painter, ink_of(STYLE_NONE));
    output_byte(painter->out, '\n');
    painter->column = 0;
}

static size_t room_before(const Review *review, const Painter *painter, size_t kept)
{
    return room_up_to(painter, review->columns - MIN(review->columns, kept));
}

static char *describe_settings(const Review *review, const Totals *totals)
{
    char *filter =
        review->tree.filter ? format_string(" · %zu filtered out", totals->hidden) : NULL;
    char *text = format_string(
        "%s %zu%s file%s%s", folds_space(review->recipe.folding) ? " white space ignored ·" : "",
        totals->files,
        review->feed->is_complete || item_at(review, 0)->commits_so_far > 0 ? "" : "+",
        plural(totals->files), filter ? filter : "");
    free(filter);
    return text;
}

void draw_top_bar(Review *review, Painter *painter)
{
    enum { LEAST_FOR_NAMES = 48, SHORT_ID = 8 };
    Spot top = review->top;
    /* The blank that ends a file shows nothing of it. */
    if (strip_at(review, top)->kind == STRIP_BLANK)
        next_strip(review, &top);
    const Item *item = item_at(review, top.item);
    const Item *commit = item->listed && is_commit(item_at(review, item->group))
                             ? item_at(review, item->group)
                             : NULL;
    const Totals totals = totals_of(review);
    char *settings = describe_settings(review, &totals);
    size_t right = clipped_width(bytes_of(settings)) +
                   (totals.is_known ? paint_counts(NULL, STYLE_BAR, &totals.sum) : 0) + 1;
    right = review->columns >= right + LEAST_FOR_NAMES ? right : 0;
    paint_spaces(painter, bar, 1);
    if (commit) {
        const Bytes name = bytes_of(commit->listed->name);
        paint_clipped(painter, bar,
                      is_file(item) ? bytes_slice(name, 0, MIN(strcspn(name.data, " "), SHORT_ID))
                                    : name,
                      room_before(review, painter, right), CUT_END);
        paint_clipped(painter, bar, bytes_of(is_file(item) ? " › " : ""),
                      room_before(review, painter, right), CUT_END);
    }
    if (is_file(item)) {
        const Page *page = page_at(review, top);
        const Bytes heading = sheet_heading(item->sheet, page, &page->strips[top.strip]);
        paint_clipped(painter, bar, bytes_of(item->listed->name),
                      room_before(review, painter, right), CUT_START);
        if (heading.size > 0 && room_before(review, painter, right) > SHORT_ID) {
            paint_string(painter, STYLE_BAR, " › ");
            paint_clipped(painter, bar, bytes_trim(heading), room_before(review, painter, right),
                          CUT_END);
        }
    }
    if (right > 0) {
        paint_spaces(painter, bar, room_before(review, painter, right));
        paint_string(painter, STYLE_BAR, settings);
        if (totals.is_known)
            paint_counts(painter, STYLE_BAR, &totals.sum);
    }
    free(settings);
    end_bar(review, painter);
}

/* How far the cursor is through its file, in thousandths. */
static size_t way_through_file(Review *review)
{
    const Item *item = item_at(review, review->cursor.item);
    if (review->cursor.page == 0)
        return 0;
    const Page *page = page_at(review, review->cursor);
    const Strip *strip = &page->strips[review->cursor.strip];
    const ReadPart *part = &item->reading->parts[page->part];
    const ChangeList *changes = &part->lines->changes;
    const Hunk here = changes_at_cursor(review);
    size_t within = 0;
    if (!is_none(here) && here.first - part->first_change < changes->count) {
        const Extent *side = changes->items[here.first - part->first_change].side;
        for (Side each = OLD; each < SIDES; each++)
            within +=
                MIN(strip->stop[each] - MIN(strip->stop[each], side[each].first), side[each].count);
        within = 1000 * within / MAX(side[OLD].count + side[NEW].count, 1);
    }
    return (1000 * here.first + within) / MAX(item->summary.change_count, 1);
}

static char *describe_position(Review *review, bool shows_end)
{
    const Totals totals = totals_of(review);
    const Item *item = item_at(review, review->cursor.item);
    const Item *last = item_at(review, review->count - 1);
    const size_t done = 1000 * totals.weight_above +
                        (is_file(item) ? weight_of(item) * way_through_file(review) : 0);
    const bool is_narrow = review->columns < 80;
    char *commits = last->commits_so_far < 2
                        ? copy_string("")
                        : format_string(is_narrow ? "%zu/%zu%s " : "commit %zu/%zu%s · ",
                                        (item->listed ? item : last)->commits_so_far,
                                        last->commits_so_far, review->feed->is_complete ? "" : "+");
    char *viewed = totals.viewed > 0
                       ? format_string(is_narrow ? "%zu✓ " : "%zu viewed · ", totals.viewed)
                       : copy_string("");
    char *text = format_string(is_narrow ? " %s%zu/%zu %s%zu%% " : " %sfile %zu/%zu · %s%zu%% ",
                               commits, totals.files_so_far, totals.files, viewed,
                               shows_end ? 100 : MIN(done / 10 / MAX(totals.weight, 1), 100));
    free(commits);
    free(viewed);
    return text;
}

/* NULL if the cursor is on no fold. */
static const char *hint_on_fold(const Item *item, StripKind kind)
{
    if (is_fold_summary(item))
        return "? help  ] next  Enter open or close all folds";
    if (kind == STRIP_FOLDED || (kind == STRIP_TITLE && is_folded_away(item)))
        return "? help  ] next  Enter open or close";
    if (kind == STRIP_VIEWED || (kind == STRIP_TITLE && item->is_viewed))
        return "? help  Enter open or close  v unmark";
    return NULL;
}

static const char *hint(Review *review)
{
    const Holder *holders = review->feed->holders;
    const bool has_work_tree =
        holders[OLD] == HELD_IN_WORK_TREE || holders[NEW] == HELD_IN_WORK_TREE;
    const Item *item = item_at(review, review->cursor.item);
    const bool may_act = can_act(review) && is_file(item) && !item->listed->has_conflicts;
    const TargetKind target = target_now(review).kind;
    const Strip *strip = strip_at(review, review->cursor);
    Side side;
    if (review->shows_help)
        return "j k scroll  any other key closes the help";
    if (review->tree.has_focus)
        return "Enter open  v viewed  / filter  Tab back";
    if (target == TARGET_WORD)
        return has_work_tree ? "a stage edit  x discard it  l h next, previous  Esc"
                             : "a unstage edit  l h next, previous  Esc";
    if (target == TARGET_LINES)
        return has_work_tree ? "a stage lines  x discard them  V end or add a range  Esc"
                             : "a unstage lines  V end or add a range  Esc";
    if (hint_on_fold(item, strip->kind))
        return hint_on_fold(item, strip->kind);
    if (move_of_strip(strip, &side))
        return "? help  Enter the other end  ] next  v viewed";
    if (may_act && is_staged(item->reading, target_now(review).changes))
        return "? help  ] next  v viewed  a unstage  x discard  q quit";
    if (strip->kind == STRIP_TITLE)
        return !may_act        ? "? help  ] next  v file viewed  Tab files"
               : has_work_tree ? "? help  ] next  v file viewed  a stage file  x discard file"
                               : "? help  ] next  v file viewed  a unstage file";
    return !may_act        ? "? help  ] next  v viewed  Tab files  q quit"
           : has_work_tree ? "? help  ] next  v viewed  a stage  x discard  q quit"
                           : "? help  ] next  v viewed  a unstage  q quit";
}

/* Hints are parted by two spaces, and only whole ones are shown. */
static Bytes hints_that_fit(const char *hints, size_t room)
{
    Bytes fitting = bytes_of(hints);
    while (fitting.size > room) {
        do
            fitting.size--;
        while (fitting.size > 0 && !bytes_start_with(bytes_of(hints + fitting.size), "  "));
    }
    return fitting;
}

static void paint_prompt(const Review *review, Painter *painter)
{
    static const char *const around[][2] = {[PROMPT_SEARCH] = {"/", "▏"},
                                            [PROMPT_FILTER] = {"Files: ", "▏"},
                                            [PROMPT_DISCARD] = {"Discard all of ", "? y/n"}};
    const Bytes after = bytes_of(around[review->prompt.kind][1]);
    paint_clipped(painter, bar, bytes_of(around[review->prompt.kind][0]),
                  room_before(review, painter, 0), CUT_END);
    paint_clipped(painter, bar, bytes_of(review->prompt.text),
                  room_before(review, painter, clipped_width(after)), CUT_START);
    paint_clipped(painter, bar, after, room_before(review, painter, 0), CUT_END);
}

void draw_bottom_bar(Review *review, Painter *painter, bool shows_end)
{
    const bool is_busy = review->pending || review->landing.is_due;
    paint_spaces(painter, bar, 1);
    if (review->prompt.kind != PROMPT_NONE) {
        paint_prompt(review, painter);
        end_bar(review, painter);
        return;
    }
    const char *message = review->search.is_under_way ? "Searching…  Esc stops"
                          : is_busy                   ? "Reading…"
                                                      : review->message;
    char *position = is_busy ? copy_string("") : describe_position(review, shows_end);
    size_t right = clipped_width(bytes_of(position));
    right = right + (message ? clipped_width(bytes_of(message)) : 0) < review->columns ? right : 0;
    const size_t room = room_before(review, painter, right);
    paint_clipped(painter, bar, message ? bytes_of(message) : hints_that_fit(hint(review), room),
                  room, CUT_END);
    paint_spaces(painter, bar, room_before(review, painter, right));
    paint_string(painter, STYLE_BAR, right > 0 ? position : "");
    free(position);
    end_bar(review, painter);
}
