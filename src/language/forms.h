/* Finds where one comment or string, of a given form, opens and closes. */
#ifndef PINCER_LANGUAGE_FORMS_H
#define PINCER_LANGUAGE_FORMS_H

#include "base/bytes.h"
#include "language/syntax.h"

typedef struct {
    const Form *form;
    Span span;      /* of the opener, with its prefixes and tag */
    Bytes tag;      /* that the closer must repeat */
    char quotes[2]; /* under AT_PARTNER */
    bool is_last_part;
    size_t depth; /* of openers that nest */
} Opening;

/* Whether `form` opens at offset `at`. Its prefixes can start no earlier than `floor`. */
bool form_opens(const Syntax *syntax, const Form *form, Bytes text, size_t floor, size_t at,
                Opening *opening);

typedef enum { CLOSED, AT_HOLE, UNCLOSED } Outcome;

typedef struct {
    Outcome outcome;
    Span span; /* of the closer, or of the hole's opener; empty where an unclosed form stops */
} Ending;

/* Reads the form's text from offset `at` on. After a hole, call it again. */
Ending form_read(Opening *opening, Bytes text, size_t at);

/* The bracket that closes `byte`; for any other byte, itself. */
char partner_of(char byte);

#endif
