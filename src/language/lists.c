#include "language/lists.h"

#include "language/scanner.h"
#include "language/word_list.h"
#include "text/identifier.h"

static bool add_member(List *list, Bytes text, size_t begin, size_t end)
{
    const Bytes own = bytes_trim(bytes_slice(text, begin, end));
    if (own.size == 0 || list->count == MOST_MEMBERS)
        return false;
    list->members[list->count++] =
        (ListMember){bytes_slice(text, begin, (size_t)(own.data - text.data)), own};
    return true;
}

/* Ends the member from `*begin` on, if the byte at `at` is a separator. False if it shows that this
 * is no list. */
static bool pass_byte(List *list, Bytes text, bool has_commas, size_t *begin, size_t at)
{
    if (text.data[at] == ',') {
        const bool is_added = has_commas && add_member(list, text, *begin, at);
        *begin = at + 1;
        return is_added;
    }
    if (text.data[at] == '\n' && !has_commas && add_member(list, text, *begin, at))
        *begin = at;
    return text.data[at] != ';';
}

bool read_list(const Syntax *syntax, Bytes text, size_t at, bool has_commas, List *list)
{
    const size_t start = at;
    Scanner scanner;
    scanner_start(&scanner, syntax, text, at);
    list->count = 0;
    int depth = 0;
    size_t begin = at;
    for (Lexeme lexeme; depth >= 0 && next_lexeme(&scanner, &lexeme);) {
        if ((lexeme.kind == LINE_COMMENT || lexeme.kind == BLOCK_COMMENT) && depth == 0)
            return false;
        for (at = lexeme.kind == CODE ? lexeme.span.begin : lexeme.span.end;
             at < lexeme.span.end && (depth += bracket_step(syntax->brackets, text.data[at])) >= 0;
             at++)
            if (depth == 0 && !pass_byte(list, text, has_commas, &begin, at))
                return false;
    }
    if (depth > 0 ||
        (!bytes_are_blank(bytes_slice(text, begin, at)) && !add_member(list, text, begin, at)))
        return false;
    const Bytes *last = list->count > 0 ? &list->members[list->count - 1].text : NULL;
    list->tail = bytes_slice(text, last ? (size_t)(last->data - text.data) + last->size : start,
                             list->end = at);
    return true;
}

/* It goes backward, and so takes a bracket in a string for one. What it finds is read forward. */
size_t start_of_list(const Syntax *syntax, Bytes text, size_t at)
{
    enum { NEARBY = 4000 };
    const size_t line = line_start(text, at);
    const Bytes head = bytes_trim(bytes_slice(text, line, at));
    const char *word =
        bytes_start_with(head, "from ") ? bytes_find(head, bytes_of(" import")) : NULL;
    int depth = 0;
    for (size_t each = at; each > 0 && at - each < NEARBY; each--)
        if ((depth += bracket_step(syntax->brackets, text.data[each - 1])) > 0 ||
            (word && text.data + each == word + strlen(" import")))
            return each;
    return 0;
}

bool is_list_of_imports(Bytes text, size_t start)
{
    const Bytes head = bytes_trim(bytes_slice(text, line_start(text, start), start));
    const Bytes before = bytes_trim_end(bytes_slice(
        head, 0, head.size - (head.size > 0 && !is_name_byte(head.data[head.size - 1]))));
    return list_has("import import_type export export_type", before) ||
           (bytes_start_with(head, "from ") && bytes_end_with(before, " import")) ||
           (list_starts("use_ pub_use_ import_", head) > 0 && bytes_end_with(head, "{") &&
            !bytes_contain(head, '(')) ||
           bytes_start_with(head, "__all__ = ");
}

Bytes key_of_member(Bytes member)
{
    size_t end = 0;
    while (end < member.size &&
           (is_name_byte(member.data[end]) || set_has("\"'.-/@$ ", member.data[end])))
        end++;
    const bool has_key = has_byte_at(member, end, ':') && !has_byte_at(member, end + 1, ':') &&
                         has_letter(bytes_slice(member, 0, end));
    return bytes_trim(bytes_slice(member, 0, has_key ? end : 0));
}

Bytes name_of_import(Bytes member)
{
    /* Go puts another name first. */
    const bool is_named_first = bytes_end_with(member, "\"") && is_letter_like(member.data[0]);
    size_t at = 0;
    Bytes last = next_name(member, &at);
    for (Bytes name; !is_named_first && (name = next_name(member, &at)).size > 0;)
        last = name;
    return last;
}
