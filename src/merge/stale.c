/* For example:
 *
 *     base     put(file, a);
 *     ours     put(ctx, file, a);       the phrase "put ( file" is gone from ours,
 *     theirs   put(file, a);            and theirs has it twice where the base has it once
 *              put(file, b);
 *
 * The lines would merge, and the new call would not compile. So every phrase of up to four words
 * is counted in all three texts. */
#include "merge/stale.h"

#include "base/array.h"
#include "base/hash.h"
#include "language/word_list.h"
#include "merge/hazards.h"

enum { LONGEST_PHRASE = 4 }; /* words */

/* Phrases are known by their hashes alone: a collision can only cost a resolution. */
typedef struct {
    uint64_t hash;
    uint32_t uses[ROLES];
    Bytes word;   /* if the phrase is just one */
    bool is_form; /* of a call, a path to a member, or a directive */
} Phrase;

typedef struct {
    Phrase *slots;
    size_t count;
} Phrases;

/* Only the base's phrases get a slot. */
static void count_use(const Phrases *phrases, uint64_t hash, Bytes word, bool is_form, Role role)
{
    size_t at = hash % phrases->count;
    while (phrases->slots[at].uses[BASE] > 0 && phrases->slots[at].hash != hash)
        at = (at + 1) % phrases->count;
    if (role == BASE || phrases->slots[at].uses[BASE] > 0) {
        phrases->slots[at].hash = hash;
        phrases->slots[at].word = word;
        phrases->slots[at].is_form = is_form;
        phrases->slots[at].uses[role]++;
    }
}

/* Whether it can be what a party has retired, which a keyword cannot. */
static bool is_telling(const Syntax *syntax, CodeCursor *cursor, const Tokens *words, Index at)
{
    const Bytes word = token_text(words, at);
    return has_letter(word) &&
           !(is_reserved(syntax, word) && cursor_kind_at(cursor, token_begin(words, at)) == CODE);
}

static void count_phrases(const Merger *merger, const Region *region, Role role,
                          const Tokens *words, const Phrases *phrases)
{
    const Syntax *syntax = merger->options->syntax;
    CodeCursor cursor = syntax ? cursor_for(merger, region, role) : (CodeCursor){.last_aside = 0};
    Index after_telling = 0; /* just past the last such word */
    for (Index last = 0; last < words->count; last++) {
        after_telling = is_telling(syntax, &cursor, words, last) ? last + 1 : after_telling;
        uint64_t hash = 0;
        for (Index first = last; first >= 0 && last - first < LONGEST_PHRASE; first--) {
            hash = hash_bytes(token_text(words, first), hash);
            const bool is_form =
                first < last && (has_letter(token_text(words, first))
                                     ? list_has("( . -> [ ::", token_text(words, first + 1))
                                     : bytes_equal(token_text(words, first), bytes_of("#")));
            if (first < after_telling)
                count_use(phrases, hash, first == last ? token_text(words, last) : bytes_of(""),
                          is_form, role);
        }
    }
}

static pincer_status count_part(const Merger *merger, const Region *region, Role role,
                                Phrases *phrases)
{
    Tokens words = {.text = merger->text[role]};
    pincer_status status = split_words((WordRules){.preset = WORDS_CODE}, region->part[role].begin,
                                       region->part[role].end, &words);
    if (role == BASE) {
        phrases->count = (size_t)words.count * LONGEST_PHRASE * 3 / 2 + 1;
        phrases->slots = array_zeroed(phrases->count, sizeof(Phrase));
    }
    if (status == PINCER_OK && phrases->slots)
        count_phrases(merger, region, role, &words, phrases);
    tokens_free(&words);
    return phrases->slots ? status : PINCER_NO_MEMORY;
}

/* A party that only deleted lines has not given anything a new form. */
static bool adds_anything(const Merger *merger, const Region *region, Role party)
{
    for (size_t i = region->first_change[party]; i < region->end_change[party]; i++)
        if (merger->changes[party].items[i].side[NEW].count > 0)
            return true;
    return false;
}

/* Even a party that only deleted has retired a name, if that no longer occurs anywhere nearby. */
static bool is_gone(const Merger *merger, const Region *region, Role party, Bytes word)
{
    const Bytes text = merger->text[party];
    const size_t at = region->part[party].begin;
    return word.size > 0 && count_word(text_near(text, at), word) == 0;
}

static size_t count_in(Bytes text, Bytes line)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at = line_end(text, at))
        count += bytes_equal(bytes_trim(line_at(text, at)), line);
    return count;
}

/* Counts the line among what the party removed near the region, less what it added there. */
static bool was_taken_out(const Merger *merger, const Region *region, Role party, Bytes line)
{
    enum { NEARBY = 1000 /* bytes */, MOST_CHANGES = 8 };
    const ChangeList *changes = &merger->changes[party];
    const Extent part = region->part[BASE];
    size_t count[SIDES] = {0, 0};
    for (size_t i = region->first_change[party] - MIN(region->first_change[party], MOST_CHANGES);
         i < MIN(changes->count, region->end_change[party] + MOST_CHANGES) &&
         i < region->first_change[party] + 4 * (size_t)MOST_CHANGES;
         i++) {
        const Extent *side = changes->items[i].side;
        if (side[OLD].end + NEARBY < part.begin || side[OLD].begin > part.end + NEARBY ||
            extent_size(side[OLD]) + extent_size(side[NEW]) > NEARBY)
            continue;
        count[OLD] += count_in(extent_text(merger->text[BASE], side[OLD]), line);
        count[NEW] += count_in(extent_text(merger->text[party], side[NEW]), line);
    }
    return count[OLD] > count[NEW];
}

static bool adds_retired_line(const Merger *merger, const Region *region, Role party)
{
    enum { TELLING = 8 /* letters */, MOST_LINES = 16 };
    const Bytes own = part_text(merger, region, party);
    const Bytes base = part_text(merger, region, BASE);
    for (size_t at = 0, lines = 0; at < own.size && lines < MOST_LINES;
         at = line_end(own, at), lines++) {
        const Bytes line = bytes_trim(line_at(own, at));
        if (count_letters(line) >= TELLING && count_in(base, line) == 0 &&
            was_taken_out(merger, region, other_party(party), line))
            return true;
    }
    return false;
}

/* Of a phrase that `party` took out and the other uses anew. A whole item that is added beside an
 * edit shares words with it by chance, so there only a retired name or form of call counts. */
static bool matters(const Merger *merger, const Region *region, Role party, bool rewrites,
                    const Phrase *phrase)
{
    if (region->resolution == BY_AN_ITEM_BESIDE_AN_EDIT)
        return rewrites && (phrase->is_form || is_gone(merger, region, party, phrase->word));
    return rewrites || is_gone(merger, region, party, phrase->word);
}

pincer_status adds_stale_phrase(const Merger *merger, const Region *region, bool *stale)
{
    Phrases phrases = {0};
    pincer_status status = count_part(merger, region, BASE, &phrases);
    for (Role party = OURS; party < BASE && status == PINCER_OK; party++)
        status = count_part(merger, region, party, &phrases);
    const bool rewrites[PARTIES] = {adds_anything(merger, region, OURS),
                                    adds_anything(merger, region, THEIRS)};
    *stale = adds_retired_line(merger, region, OURS) || adds_retired_line(merger, region, THEIRS);
    for (size_t i = 0; i < phrases.count && status == PINCER_OK; i++) {
        const uint32_t *uses = phrases.slots[i].uses;
        for (Role party = OURS; party < BASE; party++)
            *stale |= uses[party] == 0 && uses[other_party(party)] > uses[BASE] && !*stale &&
                      matters(merger, region, party, rewrites[party], &phrases.slots[i]);
    }
    free(phrases.slots);
    return status;
}
