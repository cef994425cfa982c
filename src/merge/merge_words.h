/* The words of a merge, which are coarser than those of a diff: a number, a version, a path, a URL
 * or a dotted name is one word, so that it is never put together from two parties' edits. */
#ifndef PINCER_MERGE_MERGE_WORDS_H
#define PINCER_MERGE_MERGE_WORDS_H

#include "text/tokens.h"

/* Adds the words of tokens->text[begin, end) to `tokens`. */
pincer_status split_merge_words(size_t begin, size_t end, Tokens *tokens);

/* Whether `text` holds a word that can keep two edits apart: one with a letter in it, or two
 * characters of a script that has no spaces. */
bool holds_a_word(Bytes text);

#endif
