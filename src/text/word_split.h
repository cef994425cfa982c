/* Cuts text into words. White space, and whatever a regex skips, lies between the words. */
#ifndef PINCER_TEXT_WORD_SPLIT_H
#define PINCER_TEXT_WORD_SPLIT_H

#include "text/regex.h"
#include "text/tokens.h"

typedef enum {
    WORDS_DEFAULT,
    WORDS_PROSE,
    WORDS_LATEX,
    WORDS_CODE,
    WORDS_CSV,
    WORDS_CHARACTERS,
} WordPreset;

typedef struct Markup Markup; /* see markup.h */

typedef struct {
    WordPreset preset;
    const Regex *regex;   /* if set, its matches are the words */
    const Markup *markup; /* says where line breaks are only wrapping; if NULL, nowhere */
} WordRules;

/* Adds the words of tokens->text[begin, end) to `tokens`. No word spans two lines. */
pincer_status split_words(WordRules rules, size_t begin, size_t end, Tokens *tokens);

#endif
