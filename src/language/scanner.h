/* Cuts a source file into its comments, its strings and the code between them. */
#ifndef PINCER_LANGUAGE_SCANNER_H
#define PINCER_LANGUAGE_SCANNER_H

#include "language/forms.h"
#include "language/stops.h"

typedef struct {
    Span span;   /* a line comment's is without the line's end */
    Span inside; /* without the delimiters */
    LexemeKind kind;
    const Syntax *syntax; /* in which it stands: the text's, or one that is embedded there */
    const Form *form;     /* NULL for plain code, and for the text of a here-document */
} Lexeme;

/* Something that is open: code, or a string around some. */
typedef struct {
    const Syntax *syntax; /* NULL for a string */
    Opening opening;      /* of that string, or of what holds the code */
    Span closer;          /* where it must end at the latest */
    char brackets[2];     /* the second ends the code, unless a first is still open */
    size_t depth;         /* of brackets */
} Frame;

enum { DEEPEST_FRAME = 12 };

typedef struct {
    Bytes text;
    size_t at;
    Frame frames[DEEPEST_FRAME];
    size_t top;
    Span below;         /* the text of here-documents that have been opened on this line */
    Lexeme waiting;     /* found while reading the code before it; or empty */
    size_t patience;    /* bytes that may yet be read in vain, looking for closers */
    bool is_whole_file; /* may be set after the start: no comment or string is then left open */
    size_t looked;      /* what it has found may depend on the bytes before this offset */
    size_t unskippable; /* scanner_skip() has nothing to do before this offset */
    Bytes last_name;    /* of a language, as after a fence, and what it meant */
    const Syntax *last_named;
    Stops stops[2]; /* of the text's syntax, and of the latest that is embedded in it */
} Scanner;

/* Starts at offset `at`, which it takes to be in code. */
void scanner_start(Scanner *scanner, const Syntax *syntax, Bytes text, size_t at);

/* Lexemes follow each other with no gaps. A string with code in it comes in pieces. False at the
 * end of the text. */
bool next_lexeme(Scanner *scanner, Lexeme *lexeme);

/* A place between two lexemes at which nothing is open but some brackets. */
typedef struct {
    size_t at, depth;
} Rest;

/* Sets `rest` only if it is at one. */
bool scanner_is_at_rest(const Scanner *scanner, Rest *rest);
void scanner_resume(Scanner *scanner, Rest rest);

/* May pass over lines above the one at offset `at` that can leave nothing open. Returns whether it
 * did; the next lexeme then starts at the scanner's `at`. */
bool scanner_skip(Scanner *scanner, size_t at);

/* If the latest lexeme only opens a text in another language, as a fence does, takes in the rest.
 */
void scanner_take_whole(Scanner *scanner, Lexeme *latest);

#endif
