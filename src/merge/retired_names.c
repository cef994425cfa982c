/* For example:
 *
 *     base     g() { warn_new("x"); }
 *     ours     g() { warn_old("x"); }        warn_new is nowhere in ours,
 *     theirs   f() { warn_new("neg"); }      so the call that theirs adds may not compile there
 *              g() { warn_new("x"); }
 */
#include "merge/retired_names.h"

#include "base/hash.h"
#include "language/scanner.h"
#include "language/word_list.h"
#include "text/identifier.h"

/* In a string, in data or where keywords are unknown, only a compound word is taken for a name. */
typedef enum { AS_CODE, AS_TEXT, NO_MENTION } Mention;

/* Goes through the names of a text that can refer to something, and so not those in comments. */
typedef struct {
    const MergeOptions *options;
    Bytes text;
    Scanner scanner; /* if there is a syntax */
    Lexeme lexeme;
    size_t at;
} NameReader;

static void start_reading(NameReader *reader, const MergeOptions *options, Bytes text)
{
    *reader = (NameReader){.options = options, .text = text, .lexeme = {.kind = STRING}};
    if (options->syntax)
        scanner_start(&reader->scanner, options->syntax, text, 0);
    else
        reader->lexeme.span.end = text.size;
}

/* Like next_name(), but max-size is one name unless the language is known to subtract there. */
static Bytes next_whole_name(const Syntax *syntax, Bytes text, size_t *at)
{
    const Vocabulary *words = syntax ? syntax->vocabulary : NULL;
    const bool has_hyphens = !words || (words->name_bytes && set_has(words->name_bytes, '-'));
    Bytes name = next_name(text, at);
    while (has_hyphens && *at + 1 < text.size && text.data[*at] == '-' &&
           is_name_byte(text.data[*at + 1]))
        name.size += 1 + next_name(text, at).size;
    return name;
}

/* Such as max_size, maxSize or max-size. */
static bool is_compound(Bytes name)
{
    for (size_t at = 1; at + 1 < name.size; at++)
        if (set_has("_-", name.data[at]) || starts_hump(name, at))
            return true;
    return false;
}

/* As in "$name", "${name}" or "$(name)". */
static bool is_expanded(Bytes text, Bytes word)
{
    const Bytes before = bytes_slice(text, 0, (size_t)(word.data - text.data));
    return list_ends("$ ${ $(", before);
}

static Mention mention_of(const NameReader *reader, Bytes word)
{
    const bool is_code = reader->lexeme.kind == CODE && reader->lexeme.syntax->vocabulary &&
                         reader->options->shape == &shape_code;
    if (is_digit(word.data[0]))
        return NO_MENTION;
    return is_code || is_expanded(reader->text, word) ? AS_CODE
           : is_compound(word)                        ? AS_TEXT
                                                      : NO_MENTION;
}

/* NO_MENTION at the end. */
static Mention read_name(NameReader *reader, Bytes *name)
{
    const Syntax *syntax = reader->options->syntax;
    for (;;) {
        const Lexeme *lexeme = &reader->lexeme;
        const Bytes rest = bytes_slice(reader->text, 0, lexeme->span.end);
        while ((lexeme->kind == CODE || lexeme->kind == STRING) &&
               (*name = next_whole_name(syntax, rest, &reader->at)).size > 0) {
            const Mention mention = mention_of(reader, *name);
            if (mention != NO_MENTION)
                return mention;
        }
        if (!syntax || !next_lexeme(&reader->scanner, &reader->lexeme))
            return NO_MENTION;
        reader->at = lexeme->span.begin;
    }
}

/* A name has two keys, since it can leave a party's code and stay in one of its messages. A mention
 * as code counts for both. */
static uint64_t key_of(Bytes name, Mention mention)
{
    return hash_bytes(name, mention);
}

/* Only a name in the lines that a party changed can have been retired. */
static pincer_status list_removed_names(const Merger *merger, Tally *names)
{
    const Syntax *syntax = merger->options->syntax;
    for (Role party = OURS; party < BASE; party++) {
        for (size_t i = 0; i < merger->changes[party].count; i++) {
            const Bytes removed =
                extent_text(merger->text[BASE], merger->changes[party].items[i].side[OLD]);
            Bytes name;
            for (size_t at = 0; (name = next_whole_name(syntax, removed, &at)).size > 0;)
                if (!is_reserved(syntax, name) && !(tally_add(names, key_of(name, AS_CODE)) &&
                                                    tally_add(names, key_of(name, AS_TEXT))))
                    return PINCER_NO_MEMORY;
        }
    }
    return PINCER_OK;
}

static void count_names(const Merger *merger, Role role, const Tally *names)
{
    NameReader reader;
    start_reading(&reader, merger->options, merger->text[role]);
    Bytes name;
    for (Mention mention; (mention = read_name(&reader, &name)) != NO_MENTION;) {
        for (; mention < NO_MENTION; mention++) {
            TallyRow *row = tally_find(names, key_of(name, mention));
            if (row)
                row->count[role]++;
        }
    }
}

pincer_status find_retired_names(const Merger *merger, Tally retired[PARTIES])
{
    if (merger->options->shape == &shape_prose)
        return PINCER_OK;
    Tally names = {0};
    pincer_status status = list_removed_names(merger, &names);
    for (Role role = OURS; role < ROLES && names.used > 0; role++)
        count_names(merger, role, &names);
    for (size_t i = 0; i < names.capacity && status == PINCER_OK; i++) {
        const TallyRow *row = &names.rows[i];
        for (Role party = OURS; party < BASE; party++)
            if (row->count[BASE] > 0 && row->count[party] == 0 &&
                row->count[other_party(party)] > 0 && !tally_add(&retired[party], row->key))
                status = PINCER_NO_MEMORY;
    }
    tally_free(&names);
    return status;
}

bool uses_any_name(const Merger *merger, Bytes text, const Tally *names)
{
    NameReader reader;
    start_reading(&reader, merger->options, text);
    Bytes name;
    for (Mention mention; (mention = read_name(&reader, &name)) != NO_MENTION;)
        for (; mention < NO_MENTION; mention++)
            if (tally_find(names, key_of(name, mention)))
                return true;
    return false;
}
