/* Reads a list in brackets, or the names of an import, as its members and what stands between them.
 */
#ifndef PINCER_LANGUAGE_LISTS_H
#define PINCER_LANGUAGE_LISTS_H

#include "language/syntax.h"

enum { MOST_MEMBERS = 128 };

typedef struct {
    Bytes lead; /* the white space before it */
    Bytes text;
} ListMember;

typedef struct {
    ListMember members[MOST_MEMBERS];
    size_t count;
    Bytes tail; /* after the last member: any comma, and white space */
    size_t end; /* at its closing bracket, or where the text ends */
} List;

/* From offset `at` on, which is in code. With no commas, each line is a member. False if it holds
 * statements or comments, or is not whole. */
bool read_list(const Syntax *syntax, Bytes text, size_t at, bool has_commas, List *list);

/* The offset after the bracket, or the word, that opens the innermost list around offset `at`;
 * zero if there is none nearby. */
size_t start_of_list(const Syntax *syntax, Bytes text, size_t at);

/* Whether the list that starts there names what is imported or exported. */
bool is_list_of_imports(Bytes text, size_t start);

/* What a member such as `"a": 1` starts with; empty if it has no key. */
Bytes key_of_member(Bytes member);

/* The name that a member of such a list brings in, as the `b` of `a as b`. */
Bytes name_of_import(Bytes member);

#endif
