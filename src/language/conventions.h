/* What most languages have in common. Sliding and merging go by these in every file, since a false
 * alarm costs little: a hunk placed a line off, or a conflict left to a person.
 *
 * A "list" is as word_list.h has it, and a "set" is a string of single bytes. */
#ifndef PINCER_LANGUAGE_CONVENTIONS_H
#define PINCER_LANGUAGE_CONVENTIONS_H

#include "base/bytes.h"

/* A list has spaces between its words, and a set is a string of bytes. */
typedef struct {
    /* Code */
    const char *closer_starts;   /* list: a line that starts so ends a block */
    const char *closer_lines;    /* list, in exact case: so does one that is just this */
    const char *comment_openers; /* list: alone on a line, they belong to what follows */
    const char *decorators;      /* list: a line that starts so belongs to the next */
    const char *directives;      /* list: a comment that starts so is for a tool */
    const char *statement_ends;  /* set: a line that ends in one is a whole statement */
    const char *conditionals;    /* list, in exact case */
    const char *branches;        /* list, in exact case: they need a conditional above them */
    const char *controls;        /* list, in exact case, as are the next five */
    const char *statements;      /* other words that start a statement, and no definition */
    const char *block_openers, *block_closers; /* between which a statement must stand */
    const char *imports, *definers;
    const char *import_words; /* list, in exact case: they stand in imports, and name nothing */
    const char *first_lines;  /* list: a line that starts so works only at the top of a file */
    const char *prelude;      /* the module whose import must come before all others */
    const char *tests;        /* list: how the heads of tests start */
    const char *conditions;   /* list, in exact case: keys that choose among a package's exports */
    const char *families[2];  /* lists: the parts of keys whose values belong together */
    const char *key_ends;     /* set: in "key = value", what ends the key */
    const char *separators;   /* set: brackets and the like, which end a word of a merge */

    /* Versions and dates */
    const char *version_parts;   /* list: the names of a version's numbers */
    const char *value_words;     /* list: after such a name, they only say how it is held */
    const char *stages;          /* list: they may follow a version after a space */
    const char *package_endings; /* list: after a version, they belong to the file's name */
    const char *months;          /* list, in order and in lower case */

    /* Prose */
    const char *number_words;  /* list: numbers that are spelled out */
    const char *sentence_ends; /* set: before a space */
    const char *wide_full_stop;
    const char *block_marks; /* set: repeated and before a space, they start a heading or item */
    const char *line_marks;  /* set: they may mean something, but only at the start of a line */
    char trailing_comment;   /* it makes a comment of the rest of its line */
} Conventions;

extern const Conventions conventions;

/* The order in which names and words are usually sorted. */
int compare_ignoring_case(Bytes a, Bytes b);

/* Each takes a line with no space at its ends. */
bool closes_block(Bytes line);
bool opens_item(Bytes line);

/* Whether `word` is a whole number, in digits or spelled out. */
bool is_count(Bytes word);

/* Whether `text`, after any indent, starts a list item, a heading, a quote, a table row or a fence
 * in some markup. */
bool starts_a_block(Bytes text);

#endif
