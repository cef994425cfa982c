/* What pincer knows about kinds of files. */
#ifndef PINCER_TEXT_LANGUAGE_H
#define PINCER_TEXT_LANGUAGE_H

#include "text/word_split.h"

typedef struct {
    const char *name; /* as in the attribute diff=NAME; git's name where it has one */
    /* Between spaces: extensions with their dot, and whole file names, which may have wildcards. */
    const char *suffixes;
    WordPreset words;
    const char *headings; /* rules for heading.h; NULL for the default rule */
    const Markup *markup; /* for prose */
} Language;

/* Each returns NULL if there is no such language. */
const Language *language_named(const char *name);
const Language *language_of_path(const char *path);

/* By the diff attribute's value, which may be NULL, or else by the path. */
const Language *language_for(const char *driver, const char *path);

/* Walks the table: the first for NULL, and NULL after the last. */
const Language *language_after(const Language *language);

static inline bool language_is_prose(const Language *language)
{
    return language && language->markup;
}

#endif
