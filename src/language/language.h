/* The table of languages: for each kind of file, its names and all that pincer knows about it.
 * A new language is a row in language.c. */
#ifndef PINCER_LANGUAGE_LANGUAGE_H
#define PINCER_LANGUAGE_LANGUAGE_H

#include "language/markup.h"
#include "language/outline.h"
#include "language/shape.h"
#include "language/syntax.h"
#include "text/word_split.h"

typedef struct {
    const char *name; /* as in the attribute diff=NAME; git's name where it has one */
    /* Between spaces: extensions with their dot, and whole file names, which may have wildcards.
     * A name beats an extension, unless it ends in a wildcard. After "=" its case counts, and after
     * "#!" it is a script's interpreter. */
    const char *suffixes;
    WordPreset words;
    const Shape *shape;
    const Syntax *syntax;   /* NULL for prose that has no comments of its own */
    const Markup *markup;   /* NULL for all but prose */
    const Outline *outline; /* NULL for git's default rule of headings */
} Language;

/* Each returns NULL if there is no such language. */
const Language *language_named(const char *name);
const Language *language_of_path(const char *path);

/* By its name, an extension or an interpreter, as after a Markdown fence: "python", "py". */
const Language *language_called(Bytes name);

/* By the interpreter in the text's first line. */
const Language *language_of_script(Bytes text);

/* By the diff attribute's value, which may be NULL, or else by the path. */
const Language *language_for(const char *driver, const char *path);

/* Walks the table: the first for NULL, and NULL after the last. */
const Language *language_after(const Language *language);

static inline bool language_is_prose(const Language *language)
{
    return language && language->markup;
}

#endif
