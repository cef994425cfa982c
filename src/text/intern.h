/* Gives tokens 32-bit ids, so that the searches never look at text. */
#ifndef PINCER_TEXT_INTERN_H
#define PINCER_TEXT_INTERN_H

#include "base/parallel.h"
#include "text/fold.h"
#include "text/tokens.h"

typedef struct {
    Range range;
    TokenId *storage;
    TokenId absent;
} Interned;

/* Gives the range the tokens' ids and clear flags; interned_free() releases them, whatever the
 * status. Ids count up from zero, in the order in which the old tokens first occur. New tokens with
 * no equal there can match nothing, and all get absent_id(). So ids never depend on hashes. */
pincer_status intern_by_key(const Tokens tokens[SIDES], KeyRule rule, const Vector *vector,
                            Crew *crew, Interned *interned);

/* The same by the keys of `folding`. */
pincer_status intern_tokens(const Tokens tokens[SIDES], Folding folding, const Vector *vector,
                            Crew *crew, Interned *interned);

/* Only makes the room, with all ids zero. */
pincer_status interned_reserve(Interned *interned, Index old_count, Index new_count);
void interned_free(Interned *interned);

/* The highest id. */
static inline TokenId absent_id(const Interned *interned)
{
    return interned->absent;
}

/* Heckel's pairs, as from search_pairs(). Empty tokens pair with nothing. */
pincer_status intern_and_pair(const Tokens tokens[SIDES], const Vector *vector, Crew *crew,
                              Index *partners);

#endif
