/* Edits are found with white space left aside. Before a parcel folds, this makes sure that its
 * white space hides nothing: it is the same, or the language does not heed how it differs. */
#ifndef PINCER_FOLD_SPACING_CHECK_H
#define PINCER_FOLD_SPACING_CHECK_H

#include "fold/alignment.h"
#include "language/scanner.h"

/* Tells strings and comments from code. Ask it about the parcels of one input from the top down. */
typedef struct {
    const Syntax *syntax;
    Scanner scanner[SIDES];
    Lexeme lexeme[SIDES];
    Lexeme
        earlier[SIDES]; /* Two parcels ask about the space between them, which may start there. */
    size_t counted[SIDES];  /* a place in `lexeme` */
    ptrdiff_t depth[SIDES]; /* of the brackets there */
    bool has_markup;        /* as JSX is, in whose text a space counts */
} SpacingReader;

void spacing_reader_start(SpacingReader *reader, const Syntax *syntax, const Bytes text[SIDES]);

/* False if it differs between two unchanged tokens. Each edit gets a hash of the white space that
 * counts in it and beside it. With no reader, all white space counts. */
bool check_spacing(SpacingReader *reader, const Alignment *alignment, const Change *lines,
                   uint64_t hashes[MOST_EDITS]);

/* Never zero. */
uint64_t spacing_of_edits(const uint64_t hashes[MOST_EDITS], EditSet edits);

#endif
