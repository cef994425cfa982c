/* Finds where TeX's tokens, groups and arguments end. Each function returns an offset. */
#ifndef PINCER_LATEX_SCANNER_H
#define PINCER_LATEX_SCANNER_H

#include "base/bytes.h"

enum { NOT_FOUND = 0 };

typedef struct {
    Bytes text;     /* up to where any search stops */
    size_t *budget; /* of tokens to look at, so that many unclosed groups cannot make it slow */
} Scanner;

/* Of the command at `at`, without its backslash; empty if there is none. */
Bytes command_name(Bytes text, size_t at);

/* Of the \begin or \end at `at`, with any star; empty if there is none. */
Bytes environment_name(Bytes text, size_t at);

static inline Bytes without_star(Bytes name)
{
    return bytes_slice(name, 0, name.size - bytes_end_with(name, "*"));
}

static inline size_t offset_after(Bytes text, Bytes part)
{
    return (size_t)(part.data - text.data) + part.size;
}

/* A comment counts as one token, and so does text that is read verbatim. */
size_t tex_token_end(Bytes text, size_t at);

/* Past white space and comments, but not past a blank line. */
size_t skip_filler(Bytes text, size_t at);

/* The start of the next `sought` that is in no group or environment; or NOT_FOUND. */
size_t find_outside_groups(Scanner scanner, size_t at, const char *sought);

/* The end of the argument in braces or brackets at `at`; or NOT_FOUND. */
size_t argument_end(Scanner scanner, size_t at);

/* Past any star and the arguments in brackets, and up to `most` in braces. */
size_t skip_arguments(Scanner scanner, size_t at, size_t most);

#endif
