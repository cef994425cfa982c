/* Dates that end in their year, and so do not sort as they are written. */
#ifndef PINCER_LANGUAGE_DATES_H
#define PINCER_LANGUAGE_DATES_H

#include "base/bytes.h"

/* The size of the date such as "5 Mar 2024" or "March 2024" that `text` starts with; or zero. */
size_t spelled_date_size(Bytes text);

/* False unless both are such dates, or ones like 05.03.2024 or 3/5/2024. `*order` is above zero if
 * `a` is later. It is zero if that depends on whether the day or the month comes first. */
bool compare_dates(Bytes a, Bytes b, int *order);

#endif
