/* Which words of a new text were in the old one already, wherever they stood. */
#ifndef PINCER_BLAME_WORD_MATCH_H
#define PINCER_BLAME_WORD_MATCH_H

#include "text/change.h"
#include "text/diff_options.h"

#define NO_WORD SIZE_MAX

typedef struct {
    ChangeList regions;    /* of lines; all else is the same on both sides */
    Tokens words[SIDES];   /* in those, with an empty one before each region and after the last */
    Index *partner[SIDES]; /* for each of those, or -1 */
} WordMatch;

/* If `is_lenient`, a word that replaces another is taken for that. */
WordMatch match_words(const DiffOptions *options, const Bytes text[SIDES], bool is_lenient);

/* Where the word that starts at that offset of the new text starts in the old, or NO_WORD. */
size_t word_in_old(const WordMatch *match, size_t at);

void word_match_free(WordMatch *match);

#endif
