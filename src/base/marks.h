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

/* The same, and quicker if it is `guess` or the next. */
static inline size_t marks_find_near(const Marks *marks, size_t at, size_t guess)
{
    const Span *items = marks->items;
    guess += guess < marks->count && items[guess].end <= at;
    const bool is_right = guess <= marks->count && (guess == 0 || items[guess - 1].end <= at) &&
                          (guess == marks->count || items[guess].end > at);
    return is_right ? guess : marks_find(marks, at);
}

/* For marks that were pushed out of order. */
void marks_sort(Marks *marks);

/* The same for those from index `first` on, which may overlap too. */
void marks_join(Marks *marks, size_t first);

#endif
