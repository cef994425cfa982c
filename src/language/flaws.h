/* Signs that a text is not well formed. They are rough, and valid files have some. What they are
 * good for is to tell that a merge has more than the texts that went into it. */
#ifndef PINCER_LANGUAGE_FLAWS_H
#define PINCER_LANGUAGE_FLAWS_H

#include "base/tally.h"
#include "language/syntax.h"

typedef enum {
    FLAW_BRACKET,  /* one with no partner */
    FLAW_UNCLOSED, /* a comment or string; or the end of one that was not open */
    FLAW_EXTRA_COMMA,
    FLAW_MISSING_COMMA,
    FLAW_EMPTY_BLOCK,
    FLAW_INDENT,   /* it promises a block that is not there */
    FLAW_ENCODING, /* it has characters of UTF-8, and bytes of another encoding */
    FLAW_KINDS,
} Flaw;

typedef struct {
    const Syntax *syntax; /* optional */
    bool is_prose;        /* so a key is a whole line */
    Bytes text;
    Tally *doubled; /* gets the keys that stand twice in one scope */
    size_t column;  /* of that tally, in which they are counted */
} FlawSearch;

/* A key is what a line or an item of a list starts with, up to any "=", ":" or bracket. So it may
 * be a field, a function's name, an import or an entry. */
pincer_status find_flaws(const FlawSearch *search, size_t counts[FLAW_KINDS]);

#endif
