/* Keeps the items up with the feed, the shelf and the marks, and gives them their sheets. */
#ifndef PINCER_REVIEW_ITEMS_H
#define PINCER_REVIEW_ITEMS_H

#include "review/review.h"

/* Adds those that the feed has gained. */
void items_add_new(Review *review);

/* Takes in all the news. */
void items_catch_up(Review *review);

/* If the file has not been read yet, this asks for it, and the sheet has a STRIP_PENDING. */
Sheet *item_sheet(Review *review, size_t index);

/* NULL, with `is_waiting` set, if it has not been read yet. The same for a summary that is current.
 */
Reading *item_reading(Review *review, size_t index);
const Summary *item_summary(Review *review, size_t index);

/* Has the item's sheet made anew, or those of all, and keeps the place. */
void item_lay_out_anew(Review *review, size_t index);
void items_lay_out_anew(Review *review);

/* After marks have changed. */
void items_count_viewed(Review *review);

/* Ends a frame that showed the items up to `last`: asks for those that may come next, and frees
 * those that are far off. */
void items_look_ahead(Review *review, size_t last);

/* Frees what depends on the shelf, but for the summaries and folds. */
void items_release_all(Review *review);

/* Frees those too. */
void item_free(Item *item);

/* The first item after those of that commit, or of the whole review if it has none. */
size_t end_of_group(const Review *review, size_t index);

#endif
