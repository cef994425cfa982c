/* Walks the strips of all the items as one document. */
#ifndef PINCER_REVIEW_SPOTS_H
#define PINCER_REVIEW_SPOTS_H

#include "review/review.h"

/* Sets `is_waiting` if the strip stands for what has yet to come. It lasts as a page's strips do.
 */
Strip *strip_at(Review *review, Spot spot);
Page *page_at(Review *review, Spot spot);

/* The start of the first item from that one on that is shown. */
Spot spot_of_item(const Review *review, size_t index);

/* Each moves to the first line of a strip. False, with the spot unchanged, if there is none. */
bool next_strip(Review *review, Spot *spot);
bool previous_strip(Review *review, Spot *spot);

/* Each moves by up to that many lines of the screen, and returns by how many. */
size_t lines_down(Review *review, Spot *spot, size_t count);
size_t lines_up(Review *review, Spot *spot, size_t count);

/* As for qsort(), by their strips and then by their lines. */
int compare_spots(Spot a, Spot b);

static inline bool is_same_strip(Spot a, Spot b)
{
    return a.item == b.item && a.page == b.page && a.strip == b.strip;
}

/* Its row in the pane; the pane's height if it is not in view. */
size_t row_of(Review *review, Spot spot);

#endif
