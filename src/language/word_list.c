#include "language/word_list.h"

bool list_next(const char **list, Bytes *entry)
{
    if (!*list || !**list)
        return false;
    *entry = (Bytes){*list, 0};
    while (entry->data[entry->size] > ' ' || (entry->data[entry->size] & 0x80))
        entry->size++;
    *list += entry->size + (entry->data[entry->size] == ' ');
    return true;
}

static char spelled(char byte)
{
    return (char)(byte == '_' ? ' ' : byte);
}

/* `text` has at least as many bytes as the entry. */
static bool matches(Bytes entry, const char *text)
{
    for (size_t at = 0; at < entry.size; at++)
        if (ascii_lower(spelled(entry.data[at])) != ascii_lower(text[at]))
            return false;
    return true;
}

typedef enum { AT_START, AT_END } Edge;

/* Whether any entry has `byte` there. That turns most texts away quickly. */
static bool has_at_edge(const char *list, char byte, Edge edge)
{
    const char forms[] = {(char)(byte == ' ' ? '_' : ascii_lower(byte)),
                          (char)(is_ascii_letter(byte) ? byte & ~0x20 : '\0')};
    for (size_t i = 0; list && i < COUNT_OF(forms) && forms[i]; i++)
        for (const char *at = list; (at = strchr(at, forms[i])); at++)
            if (edge == AT_END ? at[1] == ' ' || !at[1] : at == list || at[-1] == ' ')
                return true;
    return false;
}

size_t list_starts(const char *list, Bytes text)
{
    if (text.size == 0 || !has_at_edge(list, text.data[0], AT_START))
        return 0;
    for (Bytes entry; list_next(&list, &entry);)
        if (entry.size <= text.size && matches(entry, text.data))
            return entry.size;
    return 0;
}

bool list_has(const char *list, Bytes word)
{
    for (Bytes entry; list_next(&list, &entry);)
        if (entry.size == word.size && matches(entry, word.data))
            return true;
    return false;
}

bool list_ends(const char *list, Bytes text)
{
    if (text.size == 0 || !has_at_edge(list, text.data[text.size - 1], AT_END))
        return false;
    for (Bytes entry; list_next(&list, &entry);)
        if (entry.size <= text.size && matches(entry, text.data + text.size - entry.size))
            return true;
    return false;
}

size_t list_find(const char *list, Bytes text)
{
    size_t first = text.size;
    for (Bytes entry; list_next(&list, &entry);) {
        /* memchr() looks for the entry's first byte that is no space. */
        const size_t key = entry.data[0] == '_';
        for (size_t at = 0; at < first && at + entry.size <= text.size; at++) {
            if (!is_ascii_letter(entry.data[key])) {
                const char *found =
                    memchr(text.data + at + key, entry.data[key], text.size - entry.size - at + 1);
                if (!found)
                    break;
                at = (size_t)(found - text.data) - key;
            }
            if (matches(entry, text.data + at))
                first = MIN(first, at);
        }
    }
    return first;
}
