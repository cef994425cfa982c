#include "fold/lock_references.h"

#include "language/word_list.h"
#include "os/die.h"
#include "text/identifier.h"

#include <stdlib.h>

enum { LINES_ABOVE = 2, LONGEST_LINE = 4096, MOST_NAMESAKES = 64 };

static bool is_package_byte(char byte)
{
    return is_name_byte(byte) || set_has("-./+", byte);
}

/* The next word that could be a package's name or a version. */
static Bytes next_word(Bytes text, size_t *at)
{
    while (*at < text.size && !is_package_byte(text.data[*at]) &&
           !(text.data[*at] == '@' && (*at == 0 || !is_package_byte(text.data[*at - 1]))))
        ++*at;
    const size_t begin = *at;
    for (*at += *at < text.size; *at < text.size && is_package_byte(text.data[*at]);)
        ++*at;
    return bytes_slice(text, begin, *at);
}

/* Whether the list has that package on that side; and in `version`, unless that is empty. */
static bool is_listed(const LockRecords *records, Side side, Bytes name, Bytes version)
{
    const size_t first = lock_first_named(records, side, name);
    for (size_t i = first; i < MIN(records->count[side], first + MOST_NAMESAKES) &&
                           bytes_equal(records->by_name[side][i]->name, name);
         i++) {
        const LockRecord *record = records->by_name[side][i];
        if (record->fate != RECORD_KEPT &&
            (version.size == 0 || bytes_equal(record->version, version)))
            return true;
    }
    return false;
}

/* Whether the word is the version of a package of the list that is named before it, in its line or
 * in the two above. */
static bool is_listed_version(const LockRecords *records, Side side, Bytes word)
{
    const Bytes text = records->text[side];
    const size_t end = (size_t)(word.data - text.data);
    const Bytes near = bytes_slice(text, end - MIN(end, (size_t)LONGEST_LINE), end);
    size_t at = line_start(near, near.size);
    lines_backward(near, &at, LINES_ABOVE);
    while (at < near.size && word.size > 0)
        if (is_listed(records, side, next_word(near, &at), word))
            return true;
    return false;
}

/* Whether two lines differ only in versions, and the list has each of the new ones. */
static bool only_follows_versions(const LockRecords *records, const Bytes line[SIDES])
{
    size_t at[SIDES] = {0, 0};
    for (size_t done[SIDES] = {0, 0}; at[OLD] < line[OLD].size || at[NEW] < line[NEW].size;
         memcpy(done, at, sizeof at)) {
        const Bytes word[SIDES] = {next_word(line[OLD], &at[OLD]), next_word(line[NEW], &at[NEW])};
        if (!bytes_equal(bytes_slice(line[OLD], done[OLD], at[OLD] - word[OLD].size),
                         bytes_slice(line[NEW], done[NEW], at[NEW] - word[NEW].size)) ||
            !(bytes_equal(word[OLD], word[NEW]) ||
              (word[OLD].size > 0 && is_listed_version(records, NEW, word[NEW]))))
            return false;
    }
    return true;
}

/* Cargo adds a version to a name when there come to be two of that name, and takes it off again. */
static bool is_version_of_namesake(LockRecords *records, Side side, Bytes name, Bytes word)
{
    char *record = format_string("\"%.*s\"\nversion = \"%.*s\"", (int)name.size, name.data,
                                 (int)word.size, word.data);
    const bool is_there = name.size > 0 && lock_text_has(records, side, bytes_of(record));
    free(record);
    return is_there;
}

/* Whether the line has nothing but packages of the list, their versions and punctuation. `earlier`
 * must have named each that is not new, or else the line is one more dependency. */
static bool only_names_packages(LockRecords *records, Side side, Bytes line, const Bytes *earlier)
{
    const Bytes any = bytes_of("");
    Bytes name = any;
    bool names_any = false;
    for (size_t at = 0; at < line.size;) {
        const Bytes word = next_word(line, &at);
        if (word.size == 0 || list_has("name specifier version", word) ||
            bytes_equal(word, bytes_of("-")))
            continue;
        if (is_listed(records, OLD, word, any) ? !earlier || bytes_find(*earlier, word)
                                               : is_listed(records, NEW, word, any))
            name = word;
        else if (!is_digit(word.data[0]) ||
                 !((side == OLD && name.size > 0) || is_listed_version(records, side, word) ||
                   is_version_of_namesake(records, side, name, word)))
            return false;
        names_any = true;
    }
    return names_any;
}

bool only_refers(LockRecords *records, Side side, const LockRecord *record, Bytes line,
                 Bytes facing)
{
    enum { LONGEST_SEARCHED = 1 << 16 };
    const bool is_kept = side == NEW && record && record->partner;
    Bytes earlier = is_kept ? lock_record_text(records, OLD, record->partner) : facing;
    earlier.size = MIN(earlier.size, LONGEST_SEARCHED);
    Bytes both[SIDES];
    both[side] = line;
    both[other_side(side)] = facing;
    return line.size <= LONGEST_LINE && facing.size <= LONGEST_LINE &&
           ((facing.size > 0 && only_follows_versions(records, both)) ||
            (only_names_packages(records, side, line, is_kept ? &earlier : NULL) &&
             (facing.size == 0 || only_names_packages(records, other_side(side), facing, NULL))));
}
