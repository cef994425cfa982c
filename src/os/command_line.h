/* Lists of words, as programs are given them. */
#ifndef PINCER_OS_COMMAND_LINE_H
#define PINCER_OS_COMMAND_LINE_H

#include "base/bytes.h"

/* Borrowed strings. */
typedef struct {
    char **items;
    size_t count;
} Words;

static inline Words words_slice(Words words, size_t first, size_t end)
{
    return (Words){first < end ? words.items + first : NULL, end - first};
}

/* Cuts `text` into words in place, as a shell would with quotes and backslashes but with no
 * expansion. The caller frees `words->items`. False if a quote is left open. */
bool words_split(char *text, Words *words);

/* Whether `word` is one of the words in `list`, which has a space between each two. */
bool is_one_of(const char *word, const char *list);

/* A list that grows, and owns copies of its words. Zero is empty. */
typedef struct {
    Words words; /* a NULL follows the last */
    size_t capacity;
} CommandLine;

/* A list of strings that ends at the first NULL. */
#define ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

void command_line_add(CommandLine *line, const char *const arguments[]);
void command_line_add_words(CommandLine *line, Words words);

/* Adds a word that came from malloc(), and takes it over. */
void command_line_adopt(CommandLine *line, char *word);

/* The words in the form that running a program takes. */
const char *const *command_line_arguments(const CommandLine *line);

void command_line_free(CommandLine *line);

#endif
