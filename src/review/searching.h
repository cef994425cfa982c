/* Finds a pattern in the text that the review shows. */
#ifndef PINCER_REVIEW_SEARCHING_H
#define PINCER_REVIEW_SEARCHING_H

#include "review/review.h"

/* `typed` matches both as plain text and as a regular expression. Case counts only if it has a
 * capital. */
void search_set_pattern(Review *review, const char *typed);
void search_free(Search *search);

/* Gives the first match in `text` from offset `from` on. False if there is none. */
bool search_find(const Search *search, Bytes text, size_t from, Span *found);

Action find_next, find_previous;

#endif
