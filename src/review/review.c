#include "review/review.h"

#include "base/hash.h"
#include "git/work_tree.h"
#include "os/die.h"
#include "review/acting.h"
#include "review/anchors.h"
#include "review/choosing.h"
#include "review/items.h"
#include "review/moving.h"
#include "review/searching.h"
#include "screen/showing.h"

#include <stdlib.h>

static int is_closing(void *flag)
{
    return atomic_load((atomic_bool *)flag);
}

static void open_shelf(Review *review)
{
    review->shelf =
        shelf_open(review->feed, &review->rules, review->recipe, &review->is_closing, review->wake);
}

void review_open(Review *review, Session *session, Feed *feed, void (*wake)(void))
{
    Options *options = &session->options;
    char *common = common_directory(&session->repository);
    *review = (Review){session,
                       feed,
                       compare_rules_for(session),
                       .wake = wake,
                       .folder = common ? format_string("%spincer/", common) : NULL,
                       .look = 1,
                       .tree.is_wanted = WHEN_AUTO,

                       .pending = go_to_first_change};
    free(common);
    options->diff.search.cancel = (Cancel){is_closing, &review->is_closing};
    review->rules.moves = options->color_moved == WHEN_NEVER ? MOVES_IGNORED : MOVES_NAMED;
    review->recipe = (Recipe){review->rules.words != WORDS_FOR_NONE,
                              review->rules.words == WORDS_FOR_ALL, options->diff.folding};
    review->in_columns = options->format == FORMAT_SIDE_BY_SIDE ||
                         (options->columns_if_wide && options->width >= options->wide);
    review->viewed = viewed_open(review->folder);
    open_shelf(review);
    items_add_new(review);
}

static uint64_t hash_of_name(const Item *item)
{
    return hash_bytes(bytes_of(item->listed->name), item->listed->kind);
}

/* What the user has set for a file stays, and so do its counts until it has been read again. If the
 * cursor's file is gone, the cursor goes to the next that is left. */
static void list_again(Review *review)
{
    Item *earlier = review->items;
    const size_t earlier_count = review->count;
    Tally by_name = {0};
    for (size_t i = 0; i < earlier_count; i++)
        must_tally(&by_name, hash_of_name(&earlier[i]))->count[0] = (uint32_t)i;
    feed_clear(review->feed);
    review->feed->fill(review->feed);
    open_shelf(review);
    Landing landing = review->landing;
    review->items = NULL;
    review->count = review->capacity = 0;
    review->top = review->cursor = (Spot){0};
    items_add_new(review);
    size_t found = review->count;
    size_t nearest = SIZE_MAX;
    for (size_t i = 0; i < review->count; i++) {
        Item *item = &review->items[i];
        const TallyRow *row = tally_find(&by_name, hash_of_name(item));
        Item *was = row ? &earlier[row->count[0]] : NULL;
        if (!was)
            continue;
        item->summary = was->summary;
        item->context = was->context;
        item->is_opened = was->is_opened;
        item->folds = was->folds;
        item->fold_summary = was->fold_summary;
        *was = (Item){0};
        if (row->count[0] >= landing.item && row->count[0] < nearest) {
            nearest = row->count[0];
            found = i;
        }
    }
    review->landing.item = review->tree.item = found;
    review->tree.folder_size = 0;
    review->landing.anchor =
        nearest == landing.item ? landing.anchor : (Anchor){.is_in_head = true};
    review->top = review->cursor = (Spot){.item = found};
    for (size_t i = 0; i < earlier_count; i++)
        item_free(&earlier[i]);
    free(earlier);
    tally_free(&by_name);
    items_count_viewed(review);
}

void review_reload(Review *review, bool lists_again, Side steady)
{
    hold_place(review);
    review->landing.anchor.goes_by_other = steady != SIDES && steady != review->landing.anchor.side;
    choose_nothing(review);
    items_release_all(review);
    shelf_close(review->shelf);
    if (lists_again && !review->feed->is_stream) {
        list_again(review);
    } else {
        open_shelf(review);
        items_add_new(review);
    }
}

void review_say(Review *review, char *message)
{
    free(review->message);
    review->message = message;
}

bool review_close(Review *review)
{
    enum { PATIENCE = 200 }; /* milliseconds */
    if (!shelf_stop(review->shelf, PATIENCE))
        return false;
    items_release_all(review);
    shelf_close(review->shelf);
    review->session->options.diff.search.cancel = (Cancel){0};
    for (size_t i = 0; i < review->count; i++)
        item_free(&review->items[i]);
    for (size_t i = 0; i < review->undoable_count; i++)
        undoable_free(&review->undoable[i]);
    choose_nothing(review);
    search_free(&review->search);
    viewed_close(&review->viewed);
    tally_free(&review->tree.closed);
    void *owned[] = {review->items,       review->held,    review->outdated,
                     review->tree.filter, review->message, review->undoable,
                     review->presses,     review->folder,  review->edited_file};
    for (size_t i = 0; i < COUNT_OF(owned); i++)
        free(owned[i]);
    return true;
}
