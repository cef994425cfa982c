/* Stretches of one text that are to stand out. */
#ifndef PINCER_BASE_MARKS_H
#define PINCER_BASE_MARKS_H

#include "base/bytes.h"

/* In order, none empty or overlapping. Zero is an empty list. */
typedef struct {
    Span *items;
    size_t count, capacity;
} Marks;

/* Does nothing for an empty span. */
pincer_status marks_push(Marks *marks, Span span);
void marks_free(Marks *marks);

/* The index of the first mark that ends after offset `at`; `marks->count` if none does. */
size_t marks_find(const Marks *marks, size_t at);

/* For marks that were pushed out of order. */
void marks_sort(Marks *marks);

#endif
