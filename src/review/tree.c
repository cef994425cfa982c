#include "review/tree.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/die.h"
#include "review/anchors.h"
#include "review/choosing.h"
#include "review/items.h"
#include "review/moving.h"
#include "review/spots.h"

enum {
    NARROWEST_SHARED = 60,
    WIDE = 110,
    WIDE_FOR_COLUMNS = 200,
    NARROWEST_TREE = 24,
    WIDEST_TREE = 44,
    WHEEL_ROWS = 3,
    ONE_FILE = 2, /* items, with the place of its folds */
};

/* Among the files of two directories, most may be the same, so those wait until they are known. */
static bool is_listed(const Review *review, const Item *item)
{
    return is_file(item) && is_shown(item) &&
           (item->summary.file_key != 0 || !review->feed->has_same_files);
}

static void add_entry(TreeEntries *entries, TreeEntry entry)
{
    entries->items =
        must_have(array_grow(entries->items, &entries->capacity, entries->count + 1, sizeof entry));
    entries->items[entries->count++] = entry;
}

static uint64_t key_of_folder(const Review *review, size_t item, size_t size)
{
    return hash_bytes((Bytes){item_at(review, item)->listed->name, size}, 0);
}

/* Takes in the files that follow the folder's first, and any folders that it alone holds. */
static void extend_folder(const Review *review, TreeEntry *folder, size_t end)
{
    const char *path = item_at(review, folder->item)->listed->name;
    size_t shared = (size_t)(file_name_of(path) - path);
    for (; folder->item_end < end; folder->item_end++) {
        const Item *item = item_at(review, folder->item_end);
        if (!is_listed(review, item))
            continue;
        if (strncmp(item->listed->name, path, folder->folder_size) != 0)
            break;
        while (strncmp(item->listed->name, path, shared) != 0 || path[shared - 1] != '/')
            shared--;
    }
    folder->folder_size = shared;
}

/* The paths of items [first, end) share their first `above` bytes. */
static void add_files(const Review *review, TreeEntries *entries, Hunk items, size_t above,
                      size_t depth)
{
    for (size_t index = items.first; index < items.end;) {
        const Item *item = item_at(review, index);
        TreeEntry entry = {index, index + 1, .depth = depth};
        index++;
        if (!is_listed(review, item))
            continue;
        const char *path = item->listed->name;
        const char *slash = strchr(path + above, '/');
        entry.folder_size = slash ? (size_t)(slash - path) + 1 : 0;
        if (slash)
            extend_folder(review, &entry, items.end);
        entry.label = (Bytes){path + above, (slash ? entry.folder_size : strlen(path)) - above};
        const TallyRow *row = slash
                                  ? tally_find(&review->tree.closed,
                                               key_of_folder(review, entry.item, entry.folder_size))
                                  : NULL;
        entry.is_closed = row && row->count[0];
        add_entry(entries, entry);
        if (slash && !entry.is_closed)
            add_files(review, entries, (Hunk){entry.item, entry.item_end}, entry.folder_size,
                      depth + 1);
        index = entry.item_end;
    }
}

TreeEntries tree_entries(const Review *review)
{
    const Tree *tree = &review->tree;
    const size_t chosen =
        MIN(tree->has_focus ? tree->item : review->cursor.item, review->count - 1);
    const size_t folder_size = tree->has_focus ? tree->folder_size : 0;
    TreeEntries entries = {0};
    for (size_t first = 0, end; first < review->count; first = end) {
        const Item *item = item_at(review, first);
        const bool is_open = !is_commit(item) || item_at(review, chosen)->group == first;
        end = end_of_group(review, first);
        if (is_commit(item) && is_shown(item))
            add_entry(&entries,
                      (TreeEntry){first, end, 0, 0, bytes_of(item->listed->name), !is_open});
        if (is_open)
            add_files(review, &entries, (Hunk){first, end}, 0, is_commit(item));
    }
    for (size_t i = 0; i < entries.count && entries.items[i].item <= chosen; i++) {
        entries.chosen = i;
        if (entries.items[i].item == chosen && entries.items[i].folder_size == folder_size)
            break;
    }
    return entries;
}

size_t tree_width(const Review *review)
{
    const Tree *tree = &review->tree;
    const bool has_room = review->columns >= (review->in_columns ? WIDE_FOR_COLUMNS : WIDE);
    const bool is_wanted = tree->is_wanted == WHEN_AUTO ? has_room && review->count > ONE_FILE
                                                        : tree->is_wanted == WHEN_ALWAYS;
    if (review->columns < NARROWEST_SHARED || !(is_wanted || tree->has_focus))
        return tree->has_focus ? review->columns : 0;
    return MIN(MAX(review->columns / 4, NARROWEST_TREE), WIDEST_TREE);
}

void tree_settle(Review *review, const TreeEntries *entries)
{
    Tree *tree = &review->tree;
    const size_t height = pane_height(review);
    const size_t margin = MIN(height / 4, 3);
    if (!tree->is_scrolled_away) {
        tree->first_row = MIN(tree->first_row, entries->chosen - MIN(entries->chosen, margin));
        tree->first_row = MAX(tree->first_row + height, entries->chosen + margin + 1) - height;
    }
    tree->first_row = MIN(tree->first_row, entries->count - MIN(entries->count, height));
}

size_t tree_end_of_choice(const Review *review)
{
    TreeEntries entries = tree_entries(review);
    const TreeEntry *entry = entries.count > 0 ? &entries.items[entries.chosen] : NULL;
    const size_t end =
        entry && entry->item == review->tree.item ? entry->item_end : review->tree.item;
    free(entries.items);
    return end;
}

static bool has_all_words(const char *name, const char *filter)
{
    bool has_all = true;
    for (const char *word = filter; *word && has_all; word += strspn(word, " ")) {
        char *own = must_have(strndup(word, strcspn(word, " ")));
        has_all = strcasestr(name, own) != NULL;
        word += strlen(own);
        free(own);
    }
    return has_all;
}

/* A commit is shown with all its files if its subject matches, and otherwise with those that do. */
void tree_filter_item(Review *review, size_t index)
{
    const char *filter = review->tree.filter;
    Item *item = &review->items[index];
    Item *commit = is_commit(&review->items[item->group]) ? &review->items[item->group] : NULL;
    item->is_filtered_out = filter && !has_all_words(item->listed->name, filter) &&
                            !(commit && has_all_words(commit->listed->name, filter));
    if (commit && !item->is_filtered_out)
        commit->is_filtered_out = false;
}

void tree_set_filter(Review *review, const char *filter)
{
    choose_nothing(review);
    hold_place(review);
    free(review->tree.filter);
    review->tree.filter = filter[strspn(filter, " ")] ? copy_string(filter) : NULL;
    for (size_t i = 0; i < review->count; i++)
        tree_filter_item(review, i);
    if (!is_shown(item_at(review, review->landing.item)) || review->landing.item == review->count)
        review->landing = (Landing){true, spot_of_item(review, 0).item, .anchor.is_in_head = true};
    hold_place(review);
    review->tree.item = review->landing.item;
    review->tree.folder_size = 0;
}

static void change_width(Review *review)
{
    hold_place(review);
    review->look++;
}

void tree_toggle_focus(Review *review)
{
    choose_nothing(review);
    change_width(review);
    review->tree.has_focus = !review->tree.has_focus;
    review->tree.item = review->landing.item;
    review->tree.folder_size = 0;
    TreeEntries entries = tree_entries(review);
    if (entries.count > 0) {
        review->tree.item = entries.items[entries.chosen].item;
        review->tree.folder_size = entries.items[entries.chosen].folder_size;
    }
    free(entries.items);
}

void tree_toggle(Review *review)
{
    if (review->columns < NARROWEST_SHARED) {
        tree_toggle_focus(review);
        return;
    }
    change_width(review);
    review->tree.is_wanted = tree_width(review) > 0 ? WHEN_NEVER : WHEN_ALWAYS;
    review->tree.has_focus = false;
}

static void choose_entry(Review *review, const TreeEntry *entry)
{
    review->tree.item = entry->item;
    review->tree.folder_size = entry->folder_size;
    go_to_item(review, entry->item);
}

static void move_by(Review *review, size_t rows, bool is_up)
{
    TreeEntries entries = tree_entries(review);
    if (entries.count > 0)
        choose_entry(
            review,
            &entries.items[is_up ? entries.chosen - MIN(entries.chosen, rows)
                                 : entries.chosen + MIN(entries.count - 1 - entries.chosen, rows)]);
    free(entries.items);
}

void tree_down(Review *review)
{
    move_by(review, 1, false);
}

void tree_up(Review *review)
{
    move_by(review, 1, true);
}

void tree_page_down(Review *review)
{
    move_by(review, pane_height(review), false);
}

void tree_page_up(Review *review)
{
    move_by(review, pane_height(review), true);
}

void tree_first(Review *review)
{
    move_by(review, SIZE_MAX, true);
}

void tree_last(Review *review)
{
    move_by(review, SIZE_MAX, false);
}

/* NULL if the chosen entry is no folder. */
static uint32_t *closed_flag(Review *review)
{
    Tree *tree = &review->tree;
    TallyRow *row =
        tree->folder_size == 0
            ? NULL
            : must_tally(&tree->closed, key_of_folder(review, tree->item, tree->folder_size));
    return row ? &row->count[0] : NULL;
}

void tree_open(Review *review)
{
    uint32_t *is_closed = closed_flag(review);
    if (is_closed)
        *is_closed = false;
    else
        tree_toggle_focus(review);
}

/* From a file or a closed folder, it goes up to what holds that. */
void tree_close(Review *review)
{
    uint32_t *is_closed = closed_flag(review);
    if (is_closed && !*is_closed) {
        *is_closed = true;
        return;
    }
    TreeEntries entries = tree_entries(review);
    size_t above = entries.chosen;
    while (above > 0 && entries.items[entries.chosen].depth > 0 &&
           entries.items[above].depth >= entries.items[entries.chosen].depth)
        above--;
    if (above < entries.chosen)
        choose_entry(review, &entries.items[above]);
    free(entries.items);
}

void tree_enter(Review *review)
{
    uint32_t *is_closed = closed_flag(review);
    if (is_closed)
        *is_closed = !*is_closed;
    else
        tree_toggle_focus(review);
}

void tree_go_to_unviewed(Review *review)
{
    for (size_t index = tree_end_of_choice(review); index < review->count; index++) {
        if (is_listed(review, item_at(review, index)) && !item_at(review, index)->is_viewed &&
            !is_folded_away(item_at(review, index))) {
            choose_entry(review, &(TreeEntry){.item = index});
            return;
        }
    }
}

void tree_click(Review *review)
{
    TreeEntries entries = tree_entries(review);
    const size_t row = review->tree.first_row + review->press.row - 1;
    if (row < entries.count) {
        choose_entry(review, &entries.items[row]);
        if (entries.items[row].folder_size > 0 || tree_width(review) == review->columns)
            tree_enter(review);
    }
    free(entries.items);
}

void tree_wheel(Review *review)
{
    size_t *first = &review->tree.first_row;
    *first = review->press.code == PRESS_WHEEL_DOWN ? *first + WHEEL_ROWS
                                                    : *first - MIN(*first, WHEEL_ROWS);
    review->tree.is_scrolled_away = true;
}
