/* The first page of an item's sheet: a file's title and what is said of it, or the lines of a text.
 */
#ifndef PINCER_REVIEW_HEAD_H
#define PINCER_REVIEW_HEAD_H

#include "review/review.h"

void fill_head(Page *page, const Item *item, bool shows_content);

#endif
