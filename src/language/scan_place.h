/* Follows the comments and strings of a text from its top to the lines that are drawn. */
#ifndef PINCER_LANGUAGE_SCAN_PLACE_H
#define PINCER_LANGUAGE_SCAN_PLACE_H

#include "base/vector.h"
#include "language/scanner.h"

/* How far a text has been scanned. */
typedef struct {
    Scanner scanner;
    const Syntax *syntax; /* NULL if the text has no tints */
    Lexeme lexeme;        /* the latest */
    Rest rest;            /* the latest that scan_place_advance() has passed */
} ScanPlace;

/* `syntax` is optional. */
void scan_place_start(ScanPlace *place, const Syntax *syntax, Bytes text);

/* Scans as far as the line that starts at offset `at`. The text must have tints. */
void scan_place_advance(ScanPlace *place, size_t at);

/* The same for the places of both sides. What they have in common above those lines is scanned only
 * once. */
void scan_places_advance(ScanPlace *place, const Vector *vector, const size_t at[SIDES]);

/* Goes on from a rest that another scan of the text has found, unless it is past that. */
void scan_place_skip_to(ScanPlace *place, Rest rest);

/* In order. */
typedef struct {
    Rest *items;
    size_t count;
} Rests;

#endif
