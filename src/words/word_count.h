/* Counts words as a writer does. */
#ifndef PINCER_WORDS_WORD_COUNT_H
#define PINCER_WORDS_WORD_COUNT_H

#include "text/word_split.h"

/* Whether the words are those of writing, rather than of code, a table or the user's own rule. */
static inline bool has_written_words(WordRules rules)
{
    return has_natural_words(rules) && rules.preset != WORDS_CODE && rules.preset != WORDS_CSV;
}

/* How many words of one side have a letter or digit that an edit touches. Only white space parts
 * two words, except that each character of a script without spaces is one. */
size_t count_written_words(Bytes text, const ChangeList *changes, Side side);

#endif
