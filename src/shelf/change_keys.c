/* A key is a hash of the file's path, the removed and added text, and the line on either side.
 * Those two lines tell the same edit in two places apart, and a rebase cannot change them without a
 * conflict. If the file has them elsewhere too, the function around the change is added. Changes
 * that are alike even so are told apart by their order, and if their number changes, all get new
 * keys: there is no knowing which of them is the new one. */
#include "shelf/change_keys.h"

#include "base/array.h"
#include "base/hash.h"
#include "base/tally.h"
#include "os/die.h"
#include "text/tokens.h"

enum { LOOK_AHEAD = 8 }; /* changes whose text the cache is asked for early */
enum { IN_ALL, SO_FAR }; /* columns of the tally */

/* Its bytes are in the same order on any machine. */
static uint64_t hash_number(uint64_t number, uint64_t seed)
{
    XXH64_canonical_t bytes;
    XXH64_canonicalFromHash(&bytes, number);
    return hash_bytes((Bytes){(const char *)bytes.digest, sizeof bytes.digest}, seed);
}

static uint64_t hash_change(const Comparison *comparison, const Change *change, uint64_t seed)
{
    const Bytes new = comparison->text[NEW];
    Extent around = change->side[NEW];
    lines_backward(new, &around.begin, 1);
    lines_forward(new, &around.end, 1);
    const uint64_t old = hash_bytes(extent_text(comparison->text[OLD], change->side[OLD]), seed);
    const uint64_t place = hash_number(change->side[NEW].begin - around.begin, old);
    return hash_bytes(extent_text(new, around), hash_number(extent_size(change->side[NEW]), place));
}

static size_t indent_at(Bytes text, size_t line)
{
    return blanks_end(text, line) - line;
}

/* Whether the old text has the change's lines, with the one on either side, in another place too.
 */
static bool could_be_elsewhere(Bytes old, Extent lines)
{
    lines_backward(old, &lines.begin, 1);
    lines_forward(old, &lines.end, 1);
    const Bytes place = extent_text(old, lines);
    return place.size > 0 &&
           (bytes_find(old, place) != place.data ||
            memmem(place.data + 1, old.size - lines.begin - 1, place.data, place.size));
}

/* Adds the lines that hold the change, by their indent: its function, its class, and so on. */
static uint64_t hash_holders(const Comparison *comparison, const Change *change, uint64_t key)
{
    const Side side = change->side[OLD].count > 0 ? OLD : NEW;
    const Bytes old = comparison->text[OLD];
    size_t indent = indent_at(comparison->text[side], change->side[side].begin);
    for (size_t at = change->side[OLD].begin; indent > 0 && lines_backward(old, &at, 1) == 1;) {
        if (indent_at(old, at) < indent && has_letter(line_at(old, at))) {
            indent = indent_at(old, at);
            key = hash_bytes(line_at(old, at), key);
        }
    }
    return key;
}

static uint64_t key_of_change(const Comparison *comparison, const Change *change, uint64_t seed)
{
    enum { MOST_SEARCHED = 1 << 26 }; /* bytes, over all the changes of a file */
    const uint64_t key = hash_change(comparison, change, seed);
    const bool is_affordable =
        comparison->text[OLD].size <= MOST_SEARCHED / comparison->changes.count;
    return (is_affordable && could_be_elsewhere(comparison->text[OLD], change->side[OLD])
                ? hash_holders(comparison, change, key)
                : key) |
           1;
}

/* Nearly every key is alone in its bucket. Passing those over keeps the tally small enough for the
 * cache. */
static void tell_twins_apart(uint64_t *keys, size_t count)
{
    const size_t bucket_count = 8 * count + 1;
    uint8_t *buckets = must_have(array_zeroed(bucket_count, 1));
    for (size_t i = 0; i < count; i++)
        buckets[keys[i] % bucket_count] = buckets[keys[i] % bucket_count] > 0 ? 2 : 1;
    Tally tally = {0};
    for (size_t i = 0; i < count; i++)
        if (keys[i] != 0 && buckets[keys[i] % bucket_count] > 1)
            must_tally(&tally, keys[i])->count[IN_ALL]++;
    for (size_t i = 0; i < count; i++) {
        TallyRow *row = keys[i] != 0 && buckets[keys[i] % bucket_count] > 1
                            ? tally_find(&tally, keys[i])
                            : NULL;
        if (row && row->count[IN_ALL] > 1)
            keys[i] =
                hash_number(row->count[SO_FAR]++, hash_number(row->count[IN_ALL], keys[i])) | 1;
    }
    tally_free(&tally);
    free(buckets);
}

/* A file with no changed lines, such as a binary one, is known by all of its content. */
static uint64_t key_of_file(const FilePair *pair, const Summary *summary, uint64_t key)
{
    for (size_t i = 0; i < summary->change_count; i++)
        key = hash_number(summary->keys[i], key);
    for (Side side = OLD; side < SIDES; side++) {
        key = hash_number(pair->file[side].mode, key);
        if (pair->verdict != VERDICT_TEXT)
            key = hash_bytes(pair->file[side].content.bytes, key);
    }
    if (pair->verdict != VERDICT_TEXT && pair->patch_text.memory)
        key = hash_bytes(pair->patch_text.bytes, key);
    return (pair->verdict == VERDICT_PREFORMATTED ? hash_bytes(pair->preformatted, key) : key) | 1;
}

void find_change_keys(Reading *reading, const char *path)
{
    const FilePair *pair = &reading->pair;
    Summary *summary = &reading->summary;
    uint64_t seed = hash_bytes(bytes_of(path), 0);
    /* Otherwise a file that is now deleted, or made executable, would count as viewed. */
    for (Side side = OLD; side < SIDES && pair->file[OLD].mode != pair->file[NEW].mode; side++)
        seed = hash_number(pair->file[side].mode, seed);
    for (size_t i = 0; i < pair->part_count; i++) {
        reading->parts[i].first_change = summary->change_count;
        summary->change_count += reading->parts[i].lines->changes.count;
    }
    uint64_t *key = summary->keys = must_have(array_new(summary->change_count, sizeof *key));
    for (size_t i = 0; i < pair->part_count; i++) {
        const Comparison *lines = reading->parts[i].lines;
        for (size_t j = 0; j < lines->changes.count; j++) {
            const Change *change = &lines->changes.items[j];
            const Change *soon =
                &lines->changes.items[MIN(j + LOOK_AHEAD, lines->changes.count - 1)];
            for (Side side = OLD; side < SIDES; side++)
                prefetch_around(lines->text[side], soon->side[side].begin);
            *key++ = change->kind == CHANGE_EDIT ? key_of_change(lines, change, seed) : 0;
            summary->shape = hash_bytes((Bytes){(const char *)change->side, sizeof change->side},
                                        summary->shape);
        }
    }
    tell_twins_apart(summary->keys, summary->change_count);
    summary->file_key = key_of_file(pair, summary, seed);
    summary->shape ^= summary->file_key;
}
