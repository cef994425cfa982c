/* Gives ids to the elements of a caller's sequences. */
#ifndef PINCER_API_ITEMS_H
#define PINCER_API_ITEMS_H

#include "core/search.h"
#include "text/intern.h"

/* Reads and checks the caller's struct. */
pincer_status sequences_read(pincer_sequences *ours, const pincer_sequences *theirs);

/* Ids as from intern_tokens(). */
pincer_status items_intern(const pincer_sequences *sequences, const SearchOptions *options,
                           Interned *interned);

/* Ids that are just positions, the old elements' and then the new, for items_equal(). */
pincer_status items_number(const pincer_sequences *sequences, Interned *interned);

/* `context` is the sequences. */
bool items_equal(const void *context, TokenId a, TokenId b);

#endif
