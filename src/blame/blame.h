/* Who wrote each word. Each version hands the words that a parent had already on to that parent,
 * and is credited with the rest. */
#ifndef PINCER_BLAME_BLAME_H
#define PINCER_BLAME_BLAME_H

#include "base/marks.h"
#include "blame/history.h"
#include "text/diff_options.h"

typedef struct {
    const Repository *repository;
    DiffOptions options;
    const char *encoding; /* optional */
    Words ignored;        /* the ids of commits that are to be credited with as little as may be */
    History history;
    Content text;    /* of the version that is asked about */
    Tokens words;    /* of that, which are asked about */
    size_t *credits; /* for each of those, the version that wrote it */
} Blame;

/* Takes over a file's bytes, and gives its text: decoded, or that of a document. Returns any
 * trouble, and then the text is empty. */
char *text_to_blame(const Blame *blame, const char *path, Content *content);

/* Fills in `credits`, given all the rest. */
void credit_words(Blame *blame, size_t version);

void blame_free(Blame *blame);

#endif
