/* Edits are found with white space left aside. Before a parcel folds, this makes sure that its
 * white space hides nothing: it is the same, or the language does not heed how it differs. */
#ifndef PINCER_FOLD_SPACING_CHECK_H
#define PINCER_FOLD_SPACING_CHECK_H

#include "fold/alignment.h"
#include "language/scanner.h"

/* Set `syntax`, which is optional, and `text`. Ask about parcels from the top down. */
typedef struct {
    const Syntax *syntax;
    Bytes text[SIDES];
    bool has_started;
    Scanner scanner[SIDES];
    Lexeme lexeme[SIDES];
} SpacingCheck;

/* False if it differs between two unchanged tokens. Otherwise this gives each edit a hash of the
 * white space that counts in it and beside it, which must be the same wherever that edit is made.
 */
bool check_spacing(SpacingCheck *check, const Alignment *alignment, const Change *lines,
                   uint64_t hashes[MOST_EDITS]);

#endif
