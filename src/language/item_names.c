#include "language/item_names.h"

#include "language/conventions.h"
#include "language/vocabulary.h"
#include "language/word_list.h"
#include "text/identifier.h"

enum { MOST_NAMES = 32 };

typedef struct {
    Bytes items[MOST_NAMES];
    size_t count;
} Names;

static void add_name(Names *names, Bytes name)
{
    if (name.size > 0 && names->count < MOST_NAMES)
        names->items[names->count++] = name;
}

static bool is_quote(char byte)
{
    return byte == '"' || byte == '\'';
}

/* Those that stand outside quotes, and are neither a module nor part of a path to the name. */
static void add_imported(Names *names, Bytes head)
{
    bool is_module = false;
    char quote = 0;
    for (size_t at = 0, end = 0; at < head.size && head.data[0] != '#'; at = MAX(end, at + 1)) {
        const char byte = head.data[at];
        if (is_quote(byte) && (!quote || quote == byte))
            quote = (char)(quote ? 0 : byte);
        if (quote || !is_name_byte(byte))
            continue;
        end = at;
        const Bytes name = next_name(head, &end);
        if (vocabulary_lists(conventions.imports, name))
            is_module = bytes_equal(name, bytes_of("from"));
        else if (!is_module && !vocabulary_lists(conventions.import_words, name) &&
                 !(end < head.size && set_has(".:\\/", head.data[end])))
            add_name(names, name);
    }
}

/* The name before its parameters, or else the one after the word that defines it. */
static Bytes defined_name(Bytes head)
{
    Bytes found = bytes_of("");
    bool follows_definer = false;
    Bytes name;
    for (size_t at = 0; (name = next_name(head, &at)).size > 0;) {
        const bool is_definer = vocabulary_lists(conventions.definers, name);
        if (!is_definer && bytes_start_with(bytes_trim(bytes_slice(head, at, head.size)), "("))
            return name;
        if (follows_definer && !is_definer && found.size == 0)
            found = name;
        follows_definer = is_definer;
    }
    return found;
}

static Bytes key_of(Bytes head)
{
    const size_t is_quoted = is_quote(head.data[0]);
    size_t end = is_quoted;
    while (end < head.size && (is_quoted ? head.data[end] != head.data[0]
                                         : !set_has(conventions.key_ends, head.data[end])))
        end++;
    return bytes_trim(bytes_slice(head, is_quoted, end));
}

/* The module of "from m import a" or "import {a} from 'm'". Empty for other imports. */
static Bytes source_of(Bytes head)
{
    const char *from =
        bytes_start_with(head, "from ") ? head.data : bytes_find(head, bytes_of(" from "));
    if (!from)
        return bytes_of("");
    const Bytes rest =
        bytes_trim(bytes_slice(head, (size_t)(from - head.data) + strlen("from "), head.size));
    size_t end = 0;
    while (end < rest.size && !set_has(" ;", rest.data[end]))
        end++;
    return bytes_slice(rest, 0, end);
}

static Names names_of(const Item *item)
{
    Names names = {.count = 0};
    if (item->kind == ITEM_IMPORT) {
        add_name(&names, source_of(item->head));
        add_imported(&names, item->head);
    } else if (item->kind == ITEM_KEY) {
        add_name(&names, key_of(item->head));
    } else if (item->kind == ITEM_DEFINITION && list_starts(conventions.tests, item->head) == 0 &&
               !bytes_start_with(item->head, "impl")) {
        add_name(&names, defined_name(without_type_macro(item->head)));
    }
    return names;
}

/* In data, case may not count, "a.b" lies inside "a", and an escape could stand for anything. */
static bool may_be_one_key(Bytes a, Bytes b, bool dots_nest)
{
    size_t at = 0;
    while (at < MIN(a.size, b.size) && ascii_lower(a.data[at]) == ascii_lower(b.data[at]))
        at++;
    if (at < MIN(a.size, b.size))
        return a.data[at] == '\\' || b.data[at] == '\\';
    return a.size == b.size || (dots_nest && (a.size > b.size ? a : b).data[at] == '.');
}

bool items_share_a_name(const ItemRules *rules, const Item *a, const Item *b)
{
    const Names these = names_of(a);
    const Names those = names_of(b);
    const bool dots_nest = !is_quote(a->head.data[0]) && !is_quote(b->head.data[0]);
    for (size_t i = 0; i < these.count; i++)
        for (size_t j = 0; j < those.count; j++)
            if (rules->shape->has_keys ? may_be_one_key(these.items[i], those.items[j], dots_nest)
                                       : bytes_equal(these.items[i], those.items[j]))
                return true;
    return false;
}
