/* Items: the things that a file lists in no binding order, such as imports, keys, functions and the
 * entries and releases of a changelog. Statements are none, since their order is their meaning. */
#ifndef PINCER_LANGUAGE_ITEMS_H
#define PINCER_LANGUAGE_ITEMS_H

#include "language/file_roles.h"
#include "language/shape.h"
#include "language/syntax.h"

typedef enum {
    ITEM_NONE,
    ITEM_ENTRY,
    ITEM_RELEASE,
    ITEM_IMPORT,
    ITEM_KEY,
    ITEM_SECTION, /* with its keys */
    ITEM_DEFINITION
} ItemKind;

/* Items of an earlier rank must stand above those of a later. */
typedef enum { RANK_FIRST_LINE, RANK_PRELUDE, RANK_IMPORT, RANK_ANY, RANK_SECTION } ItemRank;

typedef struct {
    ItemKind kind;
    Span span;  /* whole lines, with the comments and decorators above it and blank lines around */
    Bytes head; /* its first line proper, trimmed */
    size_t indent;
} Item;

typedef struct {
    const Syntax *syntax; /* optional */
    const Shape *shape;
    FileRole role;
} ItemRules;

/* The item that starts at offset `at` of `lines`, which start in code. Its kind is ITEM_NONE if
 * what starts there is something else, or is not whole. */
Item item_at(const ItemRules *rules, Bytes lines, size_t at);

/* `text` is that of its span. */
ItemRank item_rank(const Item *item, Bytes text);

/* Whether `lines`, put above the line `below`, would take it into another block, section or
 * comment, or make it depend on a condition. `syntax` is optional. */
bool lines_govern(const Syntax *syntax, Bytes lines, Bytes below);

/* Whether an item with that indent can stand at offset `at`, and part nothing that belongs
 * together. */
bool item_fits_at(Bytes text, size_t at, size_t indent);

/* What follows a macro that stands for a function's type, as in "API(int) f(void)". */
Bytes without_type_macro(Bytes head);

#endif
