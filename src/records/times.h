/* Dates, times and durations, in their usual spellings. Each is asked at a digit that starts a
 * word, and gives an empty span if there is none. */
#ifndef PINCER_RECORDS_TIMES_H
#define PINCER_RECORDS_TIMES_H

#include "records/short_words.h"

/* It takes in the names of a month and a day that stand before. */
Span time_at(Bytes line, size_t at);
Span duration_at(Bytes line, size_t start);

/* Whether the word is a unit of time, as in "duration_ms". */
bool is_unit_of_time(Bytes line, Span word);

/* The end of the digits from `at` on. */
static inline size_t digits_end(Bytes line, size_t at)
{
    while (at < line.size && is_digit(line.data[at]))
        at++;
    return at;
}

/* Returns the end of that form at `at`, or zero. In a form, 9 is a digit, V is one up to 5, # is
 * one or two, F is a hexadecimal digit, M is a month, ? is any of "-/. ", and a space is any number
 * of them. */
size_t form_end(Bytes line, size_t at, const char *form);

#endif
