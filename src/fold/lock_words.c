#include "fold/lock_words.h"

#include "base/hash.h"
#include "os/die.h"
#include "text/identifier.h"

enum { COMMON = 2 }; /* A word that has been seen so often is not looked for any more. */

typedef struct {
    Tally words;
    size_t sought;
    uint64_t sizes[UINT8_MAX + 1]; /* by their first byte, a bit for the size of each word */
} Census;

/* The words of one line. */
typedef struct {
    Bytes line, checksum;
    size_t at;
} Words;

static Words words_of(const LockRecords *records, Bytes line)
{
    Words words = {line, bytes_slice(line, 0, 0), 0};
    lock_matches(records, LOCK_CHECKSUM, line, &words.checksum);
    return words;
}

/* Hashes, numbers and times are left out. Empty at the end. */
static Bytes next_word(Words *words)
{
    for (;;) {
        const Bytes word = next_name(words->line, &words->at);
        size_t digits = 0;
        while (digits < word.size && set_has("0123456789abcdefTZv", word.data[digits]))
            digits++;
        const bool is_in_checksum =
            word.data >= words->checksum.data &&
            word.data + word.size <= words->checksum.data + words->checksum.size;
        if (word.size == 0 || (digits < word.size && !is_in_checksum))
            return word;
    }
}

static uint64_t size_bit(Bytes word)
{
    return (uint64_t)1 << word.size % 64;
}

static void seek_words_of(Census *census, const LockRecords *records, Bytes text)
{
    for (size_t at = 0; at < text.size; at = line_end(text, at)) {
        Words words = words_of(records, line_at(text, at));
        for (Bytes word; (word = next_word(&words)).size > 0;) {
            must_tally(&census->words, hash_bytes(word, 0));
            census->sizes[(uint8_t)word.data[0]] |= size_bit(word);
        }
    }
    census->sought = census->words.used;
}

static void count_words_in(Census *census, Bytes text)
{
    for (size_t at = 0; at < text.size && census->sought > 0;) {
        const Bytes word = next_name(text, &at);
        TallyRow *row = word.size > 0 && (census->sizes[(uint8_t)word.data[0]] & size_bit(word))
                            ? tally_find(&census->words, hash_bytes(word, 0))
                            : NULL;
        if (row && row->count[0] < COMMON)
            census->sought -= ++row->count[0] == COMMON;
    }
}

/* The list itself gives a package's name and version, and its old record counts too. */
Tally count_lock_words(const LockRecords *records)
{
    Census census = {.sought = 0};
    const LockRecord *all = records->records[NEW];
    for (size_t i = 0; i < records->count[NEW]; i++)
        if (all[i].fate != RECORD_KEPT)
            seek_words_of(&census, records, lock_record_text(records, NEW, &all[i]));
    for (size_t i = 0; i < records->count[NEW]; i++) {
        const LockRecord *record = &all[i];
        if (record->fate == RECORD_KEPT)
            continue;
        count_words_in(&census, record->name);
        count_words_in(&census, record->version);
        if (record->partner)
            count_words_in(&census, lock_record_text(records, OLD, record->partner));
    }
    count_words_in(&census, records->text[NEW]);
    return census.words;
}

bool has_lone_word(const LockRecords *records, const Tally *words, Bytes line)
{
    Words rest = words_of(records, line);
    for (Bytes word; (word = next_word(&rest)).size > 0;) {
        const TallyRow *row = tally_find(words, hash_bytes(word, 0));
        if (row && row->count[0] < COMMON)
            return true;
    }
    return false;
}
