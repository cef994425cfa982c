/* Matching text against the lists in the tables of languages and markups. A list is one string,
 * with a space between its entries and `_` for a space inside one. Entries match in either case.
 * NULL is an empty list. */
#ifndef PINCER_LANGUAGE_WORD_LIST_H
#define PINCER_LANGUAGE_WORD_LIST_H

#include "base/bytes.h"

/* Takes the next entry off `*list`, as it is spelled there. False at the end. */
bool list_next(const char **list, Bytes *entry);

/* The size of the first entry that `text` starts with, or zero. */
size_t list_starts(const char *list, Bytes text);

bool list_has(const char *list, Bytes word);
bool list_ends(const char *list, Bytes text);

/* The offset of the first entry to occur in `text`, or its size. */
size_t list_find(const char *list, Bytes text);

#endif
