#include "review/marking.h"

#include "base/array.h"
#include "os/die.h"
#include "review/choosing.h"
#include "review/items.h"
#include "review/moving.h"
#include "review/tree.h"

/* A file of more changes is marked only as a whole, or it would push all other marks out. */
enum { MOST_MARKS_AT_ONCE = THRESHOLD(5000, 10) };

typedef struct {
    uint64_t *items;
    size_t count, capacity;
} MarkKeys;

static void add_keys(MarkKeys *keys, const uint64_t *more, size_t count)
{
    keys->items =
        must_have(array_grow(keys->items, &keys->capacity, keys->count + count + 1, sizeof *more));
    memcpy(keys->items + keys->count, more, count * sizeof *more);
    keys->count += count;
}

static void set_viewed(Review *review, MarkKeys *keys, bool is_viewed)
{
    review_say(review, viewed_set(&review->viewed, keys->items, keys->count, is_viewed));
    if (!review->folder && is_viewed)
        review_say(review, format_string("Outside a repository, marks last only until you quit"));
    free(keys->items);
    items_count_viewed(review);
}

/* Returns whether they are now viewed. */
static bool toggle_files(Review *review, Target target)
{
    bool are_all_viewed = true;
    for (size_t i = target.item; i < target.item_end; i++)
        if (is_file(item_at(review, i)) && is_shown(item_at(review, i)) && item_summary(review, i))
            are_all_viewed &= item_at(review, i)->is_viewed;
    if (review->is_waiting)
        return false;
    MarkKeys keys = {0};
    for (Item *item = review->items + target.item; item < review->items + target.item_end; item++) {
        const Summary *summary = &item->summary;
        /* Nobody has viewed what could not be shown. */
        if (!is_file(item) || !is_shown(item) || summary->verdict == VERDICT_FAILED)
            continue;
        if (are_all_viewed || summary->change_count <= MOST_MARKS_AT_ONCE)
            add_keys(&keys, summary->keys, summary->change_count);
        add_keys(&keys, &summary->file_key, 1);
        item->is_opened = false;
        item_lay_out_anew(review, (size_t)(item - review->items));
    }
    set_viewed(review, &keys, !are_all_viewed);
    return !are_all_viewed;
}

static bool toggle_changes(Review *review, Target target)
{
    const Summary *summary = &item_at(review, target.item)->summary;
    const bool were_viewed = are_viewed(&review->viewed, summary, target.changes);
    MarkKeys keys = {0};
    add_keys(&keys, summary->keys + target.changes.first,
             target.changes.end - target.changes.first);
    add_keys(&keys, &summary->file_key, were_viewed);
    set_viewed(review, &keys, !were_viewed);
    return !were_viewed;
}

void toggle_viewed(Review *review)
{
    choose_nothing(review);
    const Target target = target_now(review);
    if (target.kind == TARGET_NONE && is_fold_summary(item_at(review, target.item)))
        review->pending = go_to_unviewed;
    else if (target.kind == TARGET_NONE)
        say_no_target(review);
    else if ((target.kind == TARGET_FILES ? toggle_files : toggle_changes)(review, target))
        review->pending = review->tree.has_focus ? tree_go_to_unviewed : go_to_unviewed;
}
