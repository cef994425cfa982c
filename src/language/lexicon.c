#include "language/lexicon.h"

#include "text/identifier.h"

static const char *list_of(const Vocabulary *vocabulary, WordClass class)
{
    return class == IN_KEYWORDS ? vocabulary->keywords
           : class == IN_TYPES  ? vocabulary->types
                                : vocabulary->constants;
}

/* The same in either case. */
static size_t home_slot(Bytes word)
{
    const uint32_t sample = (uint32_t)(uint8_t)word.data[0] << 16 |
                            (uint32_t)(uint8_t)word.data[word.size / 2] << 8 |
                            (uint8_t)word.data[word.size - 1];
    return ((sample | 0x202020U) + ((uint32_t)word.size << 24)) * 0x9e3779b1U /
           (UINT32_MAX / LEXICON_SLOTS + 1);
}

static void add_role(Lexicon *lexicon, const char *set, ByteRole role)
{
    for (; set && *set; set++)
        lexicon->roles[(uint8_t)*set] |= (uint8_t)role;
}

void lexicon_fill(Lexicon *lexicon, const Vocabulary *vocabulary)
{
    *lexicon = (Lexicon){.vocabulary = vocabulary};
    for (size_t byte = 0; byte <= UINT8_MAX; byte++)
        lexicon->roles[byte] = is_name_byte((char)byte) ? BYTE_OF_NAME : 0;
    add_role(lexicon, vocabulary->name_bytes, BYTE_OF_NAME);
    add_role(lexicon, vocabulary->commands, BYTE_OF_SIGIL);
    add_role(lexicon, vocabulary->variables, BYTE_OF_SIGIL);
    size_t room = LEXICON_SLOTS - 1; /* A vacant slot ends each search. */
    for (WordClass class = IN_KEYWORDS; class <= IN_CONSTANTS; class ++) {
        const char *list = list_of(vocabulary, class);
        for (Bytes rest = bytes_of(list ? list : ""); rest.size > 0 && room > 0; room--) {
            const Bytes word = bytes_take_field(&rest, ' ');
            if (word.size == 0)
                continue;
            size_t slot = home_slot(word);
            while (lexicon->slots[slot].size > 0)
                slot = (slot + 1) % LEXICON_SLOTS;
            lexicon->slots[slot].at = (uint16_t)(word.data - list);
            lexicon->slots[slot].size = (uint8_t)word.size;
            lexicon->slots[slot].class = (uint8_t) class;
        }
    }
}

static bool is_spelt(const char *listed, Bytes word, bool ignores_case)
{
    for (size_t at = 0; at < word.size; at++)
        if (listed[at] != (ignores_case ? ascii_lower(word.data[at]) : word.data[at]))
            return false;
    return true;
}

WordClass lexicon_find(const Lexicon *lexicon, Bytes word)
{
    const Vocabulary *vocabulary = lexicon->vocabulary;
    for (size_t slot = home_slot(word); lexicon->slots[slot].size > 0;
         slot = (slot + 1) % LEXICON_SLOTS) {
        const WordClass class = (WordClass)lexicon->slots[slot].class;
        if (lexicon->slots[slot].size == word.size &&
            is_spelt(list_of(vocabulary, class) + lexicon->slots[slot].at, word,
                     vocabulary->ignores_case))
            return class;
    }
    return IN_NO_LIST;
}
