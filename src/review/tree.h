/* The list beside the pane: the files in their folders, under their commits if there are any. Only
 * the commit that the cursor is in shows its files. */
#ifndef PINCER_REVIEW_TREE_H
#define PINCER_REVIEW_TREE_H

#include "review/review.h"

typedef struct {
    size_t item; /* a folder has its first file's */
    size_t item_end;
    size_t folder_size; /* of a folder's path, with its slash; zero for a file or a commit */
    size_t depth;
    Bytes label;
    bool is_closed;
} TreeEntry;

typedef struct {
    TreeEntry *items;
    size_t count, capacity;
    size_t chosen; /* the one that has the cursor, or the nearest above it */
} TreeEntries;

/* The caller frees `items`. */
TreeEntries tree_entries(const Review *review);

/* The columns that it takes, with its border: none, some, or all. */
size_t tree_width(const Review *review);

/* What it leaves for the pane. If that is nothing, the pane is still laid out as it was. */
static inline size_t pane_width(const Review *review)
{
    return review->columns - tree_width(review) % review->columns;
}

/* Scrolls it as little as will show the chosen entry, unless the user has scrolled it away. */
void tree_settle(Review *review, const TreeEntries *entries);

size_t tree_end_of_choice(const Review *review);

/* Shows only the files whose paths have all the words of `filter`, in any case. */
void tree_set_filter(Review *review, const char *filter);
void tree_filter_item(Review *review, size_t index);

Action tree_toggle, tree_toggle_focus;

/* These are for while it has the focus. The pane follows the chosen entry. */
Action tree_down, tree_up, tree_page_down, tree_page_up, tree_first, tree_last, tree_open,
    tree_close, tree_enter, tree_go_to_unviewed;

/* These go by the press's row. */
Action tree_click, tree_wheel;

#endif
