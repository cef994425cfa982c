/* Asides: the comments, docstrings and quotes of a file, whose text may be prose of its own. */
#ifndef PINCER_LANGUAGE_ASIDES_H
#define PINCER_LANGUAGE_ASIDES_H

#include "language/scanner.h"
#include "text/leader.h"

/* Zero is none. */
typedef struct {
    Span span;
    Span inside;     /* without what opens and closes it */
    Leaders leaders; /* that its lines may have */
} Aside;

/* Finds those of source code. Line comments that follow each other are one aside. */
typedef struct {
    Scanner scanner;
    Leaders leaders;
    Lexeme ahead; /* read, but no part of the last aside; or empty */
} AsideReader;

/* False at the end of the text. */
bool next_aside(AsideReader *reader, Aside *aside);

/* An aside's text, in which all else has given way to spaces. */
typedef struct {
    char *bytes; /* the caller frees them */
    size_t size;
    size_t offset; /* in the file, of the first */
} BareAside;

pincer_status aside_strip(Bytes text, Aside aside, BareAside *bare);

/* Those of a language's comments. */
Leaders leaders_of_syntax(const Syntax *syntax);

#endif
