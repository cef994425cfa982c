/* Separates an edit from a whole record that was added or removed beside it. */
#ifndef PINCER_LINES_RECORDS_H
#define PINCER_LINES_RECORDS_H

#include "text/change.h"
#include "text/keys.h"

/* The number of changed lines stays the same, and they stay within `room`. */
pincer_status split_off_records(KeyRule rule, const Bytes text[SIDES], const Span room[SIDES],
                                ChangeList *changes);

#endif
