/* Finds its way in JSON without building a tree, so that each value stays a span of the text. */
#ifndef PINCER_LANGUAGE_JSON_SCAN_H
#define PINCER_LANGUAGE_JSON_SCAN_H

#include "base/bytes.h"

#define JSON_BROKEN SIZE_MAX /* in place of an offset */

/* Each returns the end of what starts at `at`. It has escapes if it could be spelled otherwise. */
size_t json_string_end(Bytes text, size_t at, bool *has_escapes);
size_t json_value_end(Bytes text, size_t at, bool *has_escapes);

/* Writes a value with no space between tokens, and no escapes but for a quote and a backslash.
 * Returns its size, which is no more than before. */
size_t json_canonical(Bytes value, char *plain);

/* Writes what a string stands for, likewise. */
size_t json_decode(Bytes string, char *text);

/* A member of an object, or an element of an array. */
typedef struct {
    Bytes name, value;
    Bytes holder;
    size_t at;
} JsonItem;

/* Stands before the first. Other values have none. */
JsonItem json_items(Bytes value);
bool json_next(JsonItem *item);

/* Empty if there is none. */
Bytes json_member(Bytes object, const char *name);

/* Where its brackets, quotes and commas first go wrong; or SIZE_MAX. */
size_t json_first_flaw(Bytes text);

#endif
