#include "os/command_line.h"

#include "base/array.h"
#include "os/die.h"

/* Rewrites the word at `in` without its quoting. Returns what follows it, or NULL. */
static char *unquote_word(char *in)
{
    char *out = in;
    char quote = '\0';
    for (; *in && (quote || !is_space(*in)); in++) {
        bool escapes = *in == '\\' && in[1] && (!quote || (quote == '"' && strchr("\"\\", in[1])));
        if (escapes)
            *out++ = *++in;
        else if (quote ? *in == quote : *in == '\'' || *in == '"')
            quote = (char)(quote ? '\0' : *in);
        else
            *out++ = *in;
    }
    in += *in != '\0';
    *out = '\0';
    return quote ? NULL : in;
}

bool words_split(char *text, Words *words)
{
    *words = (Words){must_have(array_new(strlen(text) / 2 + 1, sizeof *words->items)), 0};
    while (text && *text) {
        if (is_space(*text)) {
            text++;
        } else {
            words->items[words->count++] = text;
            text = unquote_word(text);
        }
    }
    return text != NULL;
}

bool is_one_of(const char *word, const char *list)
{
    for (size_t size; word && *list; list += size + (list[size] == ' ')) {
        size = strcspn(list, " ");
        if (bytes_equal((Bytes){list, size}, bytes_of(word)))
            return true;
    }
    return false;
}

void command_line_adopt(CommandLine *line, char *word)
{
    Words *words = &line->words;
    words->items =
        must_have(array_grow(words->items, &line->capacity, words->count + 2, sizeof(char *)));
    words->items[words->count++] = must_have(word);
    words->items[words->count] = NULL;
}

void command_line_add(CommandLine *line, const char *const arguments[])
{
    for (; *arguments; arguments++)
        command_line_adopt(line, strdup(*arguments));
}

void command_line_add_words(CommandLine *line, Words words)
{
    for (size_t i = 0; i < words.count; i++)
        command_line_adopt(line, strdup(words.items[i]));
}

const char *const *command_line_arguments(const CommandLine *line)
{
    return (const char *const *)line->words.items;
}

void command_line_free(CommandLine *line)
{
    for (size_t i = 0; i < line->words.count; i++)
        free(line->words.items[i]);
    free(line->words.items);
    *line = (CommandLine){0};
}
