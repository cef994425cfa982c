/* A vocabulary as tables, for looking up every word of a text. */
#ifndef PINCER_LANGUAGE_LEXICON_H
#define PINCER_LANGUAGE_LEXICON_H

#include "language/vocabulary.h"

typedef enum { IN_NO_LIST, IN_KEYWORDS, IN_TYPES, IN_CONSTANTS } WordClass;
typedef enum { BYTE_OF_NAME = 1, BYTE_OF_SIGIL = 2 } ByteRole;

enum { LEXICON_SLOTS = 1024 };

typedef struct {
    const Vocabulary *vocabulary;
    uint8_t roles[UINT8_MAX + 1]; /* of each byte */
    struct {
        uint16_t at; /* in its list */
        uint8_t size, class;
    } slots[LEXICON_SLOTS];
} Lexicon;

void lexicon_fill(Lexicon *lexicon, const Vocabulary *vocabulary);

/* The first list that has `word`, which is not empty. */
WordClass lexicon_find(const Lexicon *lexicon, Bytes word);

#endif
