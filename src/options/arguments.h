/* Splits a command line into options and operands. */
#ifndef PINCER_OPTIONS_ARGUMENTS_H
#define PINCER_OPTIONS_ARGUMENTS_H

#include "options/options.h"

/* Borrowed strings. */
typedef struct {
    char **items;
    size_t count;
} Words;

typedef enum { REQUEST_NONE, REQUEST_HELP, REQUEST_FULL_HELP, REQUEST_VERSION } Request;

typedef struct {
    Assignment *assignments;
    size_t assignment_count;
    Scope scope;
    Words operands;
    size_t before_dashes; /* how many of them came before "--"; SIZE_MAX if there was none */
    Request request;
    char *error; /* what was wrong with the words, or NULL */
} Arguments;

static inline Words words_slice(Words words, size_t first, size_t end)
{
    return (Words){words.items + first, end - first};
}

/* Options and operands may come in any order, up to "--". `source` is for messages. */
Arguments arguments_parse(Words words, Scope scope, const char *source);
void arguments_free(Arguments *arguments);

/* Cuts `text` into words in place, as a shell would with quotes and backslashes but with no
 * expansion. The caller frees `words->items`. False if a quote is left open. */
bool words_split(char *text, Words *words);

/* One word that gives the same assignment, for the caller to free. */
char *assignment_as_flag(const Assignment *given);

#endif
