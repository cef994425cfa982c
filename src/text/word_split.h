/* Cuts text into words. White space, and whatever a regex skips, lies between the words. */
#ifndef PINCER_TEXT_WORD_SPLIT_H
#define PINCER_TEXT_WORD_SPLIT_H

#include "text/leader.h"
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
typedef struct Syntax Syntax; /* see syntax.h */

/* Line breaks can be mere wrapping where the markup says so, or else in the syntax's comments. */
typedef struct {
    WordPreset preset;
    const Regex *regex;       /* if set, its matches are the words */
    const Markup *markup;     /* optional */
    const Syntax *syntax;     /* optional */
    Leaders leaders;          /* they lie between the words, as white space does */
    bool has_tables;          /* drawn with bars, whose padding is no edit */
    bool splits_skipped_text; /* what lies between the regex's matches is cut into default words */
} WordRules;

/* Whether words are what people mean by them, rather than what the user has defined. */
static inline bool has_natural_words(WordRules rules)
{
    return !rules.regex && rules.preset != WORDS_CHARACTERS;
}

/* Adds the words of tokens->text[begin, end) to `tokens`. No word spans two lines. */
pincer_status split_words(WordRules rules, size_t begin, size_t end, Tokens *tokens);

#endif
