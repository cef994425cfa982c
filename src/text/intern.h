/* Gives tokens 32-bit ids, so that the searches never look at text. */
#ifndef PINCER_TEXT_INTERN_H
#define PINCER_TEXT_INTERN_H

#include "text/fold.h"
#include "text/tokens.h"

/* A token's id is the position of the first old token equal to it. New tokens with no such
 * equal all get the id `tokens[OLD].count`, as they can match nothing. So ids depend on the text
 * alone, never on its hashes. `ids[side]` has room for that side's tokens. */
pincer_status intern_tokens(const Tokens tokens[SIDES], Folding folding, unsigned threads,
                            TokenId *const ids[SIDES]);

#endif
