#include "review/items.h"

#include "base/array.h"
#include "os/capture.h"
#include "os/die.h"
#include "review/anchors.h"
#include "review/choosing.h"
#include "review/head.h"
#include "review/moving.h"
#include "review/spots.h"
#include "review/tree.h"

enum {
    FILES_AHEAD = 12, /* that are read before they come into view */
    FILES_BEHIND = 3,
    /* Beyond these, what is not near the screen is freed. */
    MOST_HELD = 64,
    MOST_HELD_BYTES = THRESHOLD(1 << 23, 1 << 12),
};

static void push_index(size_t **indexes, size_t *count, size_t *capacity, size_t index)
{
    *indexes = must_have(array_grow(*indexes, capacity, *count + 1, sizeof index));
    (*indexes)[(*count)++] = index;
}

static void hold(Review *review, size_t index)
{
    size_t at = 0;
    while (at < review->held_count && review->held[at] != index)
        at++;
    if (at == review->held_count)
        push_index(&review->held, &review->held_count, &review->held_capacity, index);
}

void item_lay_out_anew(Review *review, size_t index)
{
    Item *item = &review->items[index];
    if (!item->sheet)
        return;
    if (index >= review->top.item && index <= review->cursor.item)
        hold_place(review);
    if (review->search.is_under_way && review->search.at.item == index)
        review->search.at = (Spot){.item = index};
    sheet_free(item->sheet);
    item->sheet = NULL;
}

void items_lay_out_anew(Review *review)
{
    hold_place(review);
    for (size_t i = 0; i < review->held_count; i++)
        item_lay_out_anew(review, review->held[i]);
}

void items_add_new(Review *review)
{
    const Feed *feed = review->feed;
    if (review->items && review->count < feed->count)
        item_lay_out_anew(review, review->count);
    const bool has_end = review->items && review->count == feed->count;
    review->items =
        must_have(array_grow(review->items, &review->capacity, feed->count + 1, sizeof(Item)));
    for (; review->count < feed->count; review->count++) {
        Item *item = &review->items[review->count];
        *item =
            (Item){feed->items[review->count], .context = review->session->options.spacing.context};
        const Item *above = review->count > 0 ? item - 1 : item;
        item->group = is_commit(item) ? review->count : above->group;
        item->commits_so_far = above->commits_so_far + is_commit(item);
        tree_filter_item(review, review->count);
    }
    if (!has_end)
        review->items[review->count] = (Item){0};
    shelf_steer(review->shelf,
                review->has_started
                    ? item_at(review, MIN(review->cursor.item, review->count - 1))->group
                    : SIZE_MAX);
}

/* Returns whether the counts have changed. */
static bool count_viewed(const Review *review, Item *item)
{
    const Summary *summary = &item->summary;
    const size_t viewed = item->viewed;
    const bool was_viewed = item->is_viewed;
    const bool is_marked = viewed_has(&review->viewed, summary->file_key);
    const FileFolds *folds = folds_of(item);
    item->viewed = item->unviewed = item->folded = 0;
    for (size_t i = 0; i < summary->change_count; i++) {
        if (summary->keys[i] == 0)
            continue;
        if (is_marked || viewed_has(&review->viewed, summary->keys[i]))
            item->viewed++;
        else if (folds && folds->shares[i] == FOLDED_WHOLLY)
            item->folded++;
        else
            item->unviewed++;
    }
    item->is_viewed = is_marked || (item->viewed > 0 && item->unviewed == 0);
    return item->viewed != viewed || item->is_viewed != was_viewed;
}

static void outdate(Review *review, size_t index)
{
    if (review->items[index].sheet)
        push_index(&review->outdated, &review->outdated_count, &review->outdated_capacity, index);
}

void items_count_viewed(Review *review)
{
    for (size_t i = 0; i < review->count; i++)
        if (review->items[i].summary.file_key != 0 && count_viewed(review, &review->items[i]))
            outdate(review, i);
}

/* The surveyor may have read the file before or after the reading that is on the screen. */
static void take_summary(Review *review, News *news)
{
    Item *item = &review->items[news->index];
    if (item->reading || (item->is_known && !news->reading)) {
        summary_free(&news->summary);
        return;
    }
    summary_free(&item->summary);
    item->summary = news->summary;
    item->is_known = true;
    count_viewed(review, item);
    item_lay_out_anew(review, news->index);
    if (!is_shown(item) && (review->top.item == news->index || review->cursor.item == news->index))
        hold_place(review);
    review->status = MAX(review->status, item->summary.verdict == VERDICT_FAILED ? EXIT_TROUBLE
                                         : item->summary.differs                 ? EXIT_DIFFERENT
                                                                                 : EXIT_SAME);
    item->reading = news->reading;
    item->last_used = review->frame;
    if (item->reading)
        hold(review, news->index);
}

/* What the user has gone to must not fold away, or a key would act on what takes its place. */
static bool folds_under_cursor(Review *review, size_t index, const FileFolds *folds)
{
    const Item *item = &review->items[index];
    if (!review->is_touched || index != review->cursor.item || review->cursor.page == 0 ||
        !folds->parts || folds->shape != item->summary.shape)
        return false;
    const Hunk changes = target_now(review).changes;
    return has_choice(review) ||
           (has_folded(folds, changes) && !has_folded(folds_of(item), changes));
}

static void take_annotations(Review *review, News *news)
{
    Item *item = &review->items[news->index];
    const bool has_any = news->moves.parts || news->folds.parts || item->folds.parts;
    item->is_opened |= folds_under_cursor(review, news->index, &news->folds);
    item->is_annotated = true;
    item->moves = news->moves;
    file_folds_free(&item->folds);
    item->folds = news->folds;
    if (has_any) {
        count_viewed(review, item);
        outdate(review, news->index);
    }
}

/* Until the user does anything, the review starts anew with it. */
static void take_fold_summary(Review *review, News *news)
{
    Content *summary = &review->items[news->index].fold_summary;
    const Bytes earlier =
        news->kind == NEWS_OF_MORE_FOLDS && summary->memory ? summary->bytes : bytes_of("");
    if (summary->bytes.size > 0 || news->text.bytes.size > 0) {
        if (!review->is_touched)
            review->pending = go_to_first_change;
        item_lay_out_anew(review, news->index);
        Capture capture;
        Output *out = capture_start(&capture);
        output_bytes(out, earlier);
        output_bytes(out, news->text.bytes);
        content_replace(summary, capture_finish(&capture));
    }
    content_free(&news->text);
}

void items_catch_up(Review *review)
{
    if (viewed_catch_up(&review->viewed)) {
        items_count_viewed(review);
        review->has_news = true;
    }
    for (News news; shelf_take_news(review->shelf, &news); review->has_news = true) {
        if (news.kind == NEWS_OF_FILE)
            take_summary(review, &news);
        else if (news.kind == NEWS_OF_NEIGHBOURS)
            take_annotations(review, &news);
        else
            take_fold_summary(review, &news);
    }
    if (review->search.is_under_way || review->chosen.is_ranging)
        return;
    for (; review->outdated_count > 0; review->has_news = true)
        item_lay_out_anew(review, review->outdated[--review->outdated_count]);
}

Reading *item_reading(Review *review, size_t index)
{
    Item *item = &review->items[index];
    item->last_used = review->frame;
    if (!item->reading) {
        shelf_want(review->shelf, index, !review->is_waiting);
        review->is_waiting = true;
    }
    return item->reading;
}

const Summary *item_summary(Review *review, size_t index)
{
    const Item *item = &review->items[index];
    if (!item->is_known && !item_reading(review, index))
        return NULL;
    /* A file that had folds before it changed will have them again in a moment. */
    const bool awaits_folds = item->folds.count > 0 && !folds_of(item) && !item->is_annotated &&
                              item->group == item_at(review, review->cursor.item)->group;
    review->is_waiting |= awaits_folds;
    return awaits_folds ? NULL : &item->summary;
}

static bool needs_reading(const Item *item)
{
    return is_file(item) && is_shown(item) &&
           !(item->is_known && ((item->is_viewed && !item->is_opened) ||
                                (is_folded_away(item) && closed_folds_of(item))));
}

Sheet *item_sheet(Review *review, size_t index)
{
    Item *item = &review->items[index];
    item->last_used = review->frame;
    if (needs_reading(item) && !item->reading)
        shelf_want(review->shelf, index, !review->is_waiting);
    if (item->sheet)
        return item->sheet;
    const bool has_rows =
        needs_reading(item) && item->reading && item->summary.verdict == VERDICT_TEXT;
    item->sheet = sheet_new(
        !has_rows ? NULL
                  : &(SheetRules){review->session, item->reading, &item->moves,
                                  closed_folds_of(item), item->is_opened ? NULL : &review->viewed,
                                  item->context, review->in_columns, !item->is_opened});
    fill_head(item->sheet->pages[0], item, needs_reading(item));
    hold(review, index);
    return item->sheet;
}

static void release(Review *review, size_t index)
{
    Item *item = &review->items[index];
    sheet_free(item->sheet);
    if (item->reading)
        shelf_release(review->shelf, index);
    item->sheet = NULL;
    item->reading = NULL;
}

static void ask_ahead(Review *review, size_t from, bool is_backward, size_t count)
{
    enum { MOST_PASSED = 2000 };
    for (size_t passed = 0; from < review->count && count > 0 && passed < MOST_PASSED;
         from += is_backward ? SIZE_MAX : 1, passed++) {
        Item *item = &review->items[from];
        item->last_used = review->frame;
        count -= needs_reading(item);
        if (needs_reading(item) && !item->reading)
            shelf_want(review->shelf, from, false);
    }
}

void items_look_ahead(Review *review, size_t last)
{
    const Search *search = &review->search;
    if (search->is_under_way)
        ask_ahead(review, search->at.item, search->goes_backward, FILES_AHEAD);
    ask_ahead(review, last + 1, false, FILES_AHEAD);
    ask_ahead(review, review->top.item - 1, true, FILES_BEHIND);
    size_t bytes = 0;
    size_t kept = review->held_count;
    for (size_t i = review->held_count; i-- > 0;) {
        const size_t index = review->held[i];
        const Item *item = &review->items[index];
        bytes += item->reading ? pair_size(&item->reading->pair) : 0;
        if (item->last_used == review->frame || (index >= review->top.item && index <= last) ||
            (bytes <= MOST_HELD_BYTES && review->held_count - kept < MOST_HELD))
            review->held[--kept] = index;
        else
            release(review, index);
    }
    review->held_count -= kept;
    if (review->held_count > 0)
        memmove(review->held, review->held + kept, review->held_count * sizeof(size_t));
    review->frame++;
}

void items_release_all(Review *review)
{
    while (review->held_count > 0)
        release(review, review->held[--review->held_count]);
    review->outdated_count = 0;
    for (size_t i = 0; i < review->count; i++) {
        file_moves_free(&review->items[i].moves);
        review->items[i].is_known = review->items[i].is_annotated = false;
    }
}

void item_free(Item *item)
{
    summary_free(&item->summary);
    file_folds_free(&item->folds);
    content_free(&item->fold_summary);
}

size_t end_of_group(const Review *review, size_t index)
{
    size_t end = MIN(index + 1, review->count);
    while (end < review->count && !is_commit(&review->items[end]))
        end++;
    return end;
}
