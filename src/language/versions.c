#include "language/versions.h"

#include "base/hash.h"
#include "language/conventions.h"
#include "language/dates.h"
#include "language/word_list.h"
#include "text/identifier.h"
#include "text/leader.h"

enum { LONGEST_VERSION = 100 /* bytes */, MOST_PARTS = 8 /* lines */ };

static bool is_alphanumeric(char byte)
{
    return is_digit(byte) || is_ascii_letter(byte);
}

static bool starts_with_digit(Bytes text, size_t at)
{
    return at < text.size && is_digit(text.data[at]);
}

/* As in "2.0 Beta 1", or between a date and a time. */
static bool is_space_within_version(Bytes before, Bytes after)
{
    if (starts_with_digit(after, 0))
        return (after.size > 2 && after.data[2] == ':') || list_ends(conventions.stages, before);
    const size_t size = list_starts(conventions.stages, after);
    return size > 0 && (size == after.size || !is_ascii_letter(after.data[size]));
}

/* The size of the separator at offset `at`, if the version goes on after it; otherwise zero. */
static size_t separator_size(Bytes text, size_t at)
{
    const Bytes rest = bytes_slice(text, at + 1, text.size);
    const char separator = text.data[at];
    if (separator == ' ')
        return is_space_within_version(bytes_slice(text, 0, at), rest);
    if (set_has("/:!", separator))
        return starts_with_digit(rest, 0);
    size_t word_end = 0;
    if (!set_has(".-+~^_", separator) || rest.size == 0 ||
        list_has(conventions.package_endings, next_name(rest, &word_end)))
        return 0;
    return is_alphanumeric(rest.data[0]) || (separator == '~' && rest.data[0] == '~');
}

static size_t end_of_version(Bytes text, size_t at)
{
    while (at < text.size && (is_alphanumeric(text.data[at]) || separator_size(text, at) > 0))
        at++;
    return at;
}

/* Where a tuple such as (1, 2, "final") ends, whose first digit is at `at`; or `at`. */
static size_t match_tuple(Bytes text, size_t at)
{
    size_t next = at;
    while (starts_with_digit(text, next))
        next++;
    const bool has_second = next < text.size && text.data[next] == ',' &&
                            starts_with_digit(text, blanks_end(text, next + 1));
    const char *closer = has_second ? memchr(text.data + at, ')', text.size - at) : NULL;
    return closer ? (size_t)(closer - text.data) : at;
}

/* Whether a tuple has three or more numbers and nothing else, as a version or date would. */
static bool is_all_numbers(Bytes tuple)
{
    size_t commas = 0;
    for (size_t at = 0; at < tuple.size; at++) {
        if (!is_digit(tuple.data[at]) && !set_has(", ", tuple.data[at]))
            return false;
        commas += tuple.data[at] == ',';
    }
    return commas >= 2;
}

/* Perhaps with a unit. */
static bool is_decimal(Bytes number)
{
    while (number.size > 0 && is_ascii_letter(number.data[number.size - 1]))
        number.size--;
    size_t points = 0;
    for (size_t at = 0; at < number.size; at++)
        if (!is_digit(number.data[at]) && (number.data[at] != '.' || ++points > 1))
            return false;
    return points == 1;
}

static bool follows_v(Bytes text, size_t at)
{
    return at > 0 && ascii_lower(text.data[at - 1]) == 'v' &&
           (at < 2 || !is_name_byte(text.data[at - 2]));
}

/* Whether it is a decimal which no quote or operator such as "==" or "~>" leads. */
static bool is_amount(Bytes text, Span number)
{
    const Bytes lead = bytes_trim_end(bytes_slice(text, 0, number.begin));
    const bool is_led = (lead.size > 0 && set_has("\"'/@^~>", lead.data[lead.size - 1])) ||
                        bytes_end_with(lead, "==") || bytes_end_with(lead, ">=") ||
                        bytes_end_with(lead, "~=");
    /* As in python3.11, v1.2 and make-4.3. */
    const size_t name_end = lead.size - bytes_end_with(lead, "-");
    const bool is_in_name =
        lead.size == number.begin && name_end > 0 && is_name_byte(lead.data[name_end - 1]);
    return is_decimal(span_text(text, number)) && !is_led && !is_in_name;
}

/* Where the version that starts with the digit at `at` ends; or `at`, if none starts there. */
static size_t match_version(const VersionReader *reader, size_t at)
{
    const Bytes text = bytes_slice(reader->text, 0, MIN(reader->line_end, at + LONGEST_VERSION));
    const char before = (char)(at > 0 ? text.data[at - 1] : ' ');
    const bool is_named = reader->named_from < at;
    const Bytes tuple = bytes_slice(text, at, before == '(' ? match_tuple(text, at) : at);
    if (is_named ? tuple.size > 0 : reader->takes_unnamed_tuples && is_all_numbers(tuple))
        return at + tuple.size;
    const bool is_after_v = follows_v(text, at);
    const bool is_in_name =
        is_name_byte(before) && !is_after_v; /* as in python3.11, or sha256-1f */
    const size_t end = end_of_version(text, at);
    size_t letters = 0;
    for (size_t i = at; i < end; i++) {
        if (!is_alphanumeric(text.data[i]))
            return letters == 0 && (!is_in_name || text.data[i] == '.') ? end : at;
        letters += is_ascii_letter(text.data[i]);
    }
    /* A lone number needs a sign that it is a version. With more letters it may be a checksum. */
    const bool is_marked = is_after_v || set_has(".-/@", before) || (is_named && !is_in_name);
    return is_marked && letters <= 2 ? end : at;
}

/* The next whole number from `*at` on, if a word of `names` is part of its key; otherwise empty. */
static Bytes next_number_named(const char *names, Bytes line, size_t *at)
{
    bool is_named = false;
    for (Bytes word; (word = next_name(line, at)).size > 0;) {
        if (is_digit(word.data[0]))
            return is_named && end_of_version(line, *at) == *at ? word : bytes_of("");
        for (size_t i = 0; i < word.size; i++)
            if (i == 0 || word.data[i - 1] == '_' || starts_hump(word, i))
                is_named |= list_starts(names, bytes_slice(word, i, word.size)) > 0;
    }
    return bytes_of("");
}

/* The same for a line's first number. */
static Bytes number_named(const char *names, Bytes line)
{
    return next_number_named(names, bytes_slice(line, 0, MIN(line.size, LONGEST_VERSION)),
                             &(size_t){0});
}

static Bytes version_part_in(Bytes line)
{
    return number_named(conventions.version_parts, line);
}

bool next_version(VersionReader *reader, Span *version)
{
    const Bytes text = reader->text;
    for (size_t at = reader->at; at < text.size; at++) {
        if (at >= reader->line_end) {
            reader->line_end = line_end(text, at);
            const Bytes line = bytes_slice(text, at, reader->line_end);
            reader->named_from =
                at + (version_part_in(line).size > 0 ? 0 : list_find("version", line));
        }
        const bool starts_word = at == 0 || !is_name_byte(text.data[at - 1]);
        size_t end = starts_word ? at + spelled_date_size(bytes_slice(text, at, text.size)) : at;
        if (end == at && is_digit(text.data[at]) && (at == 0 || !is_digit(text.data[at - 1])))
            end = match_version(reader, at);
        if (reader->skips_amounts && reader->named_from >= at && is_amount(text, (Span){at, end})) {
            at = end - 1;
        } else if (end > at) {
            *version = (Span){at, end};
            reader->at = end;
            return true;
        }
    }
    return false;
}

/* Takes the last word, or part of a name, off the text that leads to a value. */
static Bytes take_last_word(Bytes *lead)
{
    size_t end = lead->size;
    while (end > 0 && set_has(" \t=:\"'(>_-", lead->data[end - 1]))
        end--;
    size_t begin = end;
    while (begin > 0 && is_ascii_letter(lead->data[begin - 1]) &&
           (begin == end || !starts_hump(*lead, begin)))
        begin--;
    const Bytes word = bytes_slice(*lead, begin, end);
    lead->size = begin;
    return word;
}

/* Whether `lead` calls what follows a version, or a part of one. So do kApiVersion and
 * version_info, but neither VERSION_CACHE_TTL nor "conversion". */
static bool names_a_version(Bytes lead)
{
    Bytes word = take_last_word(&lead);
    if (list_has(conventions.value_words, word))
        word = take_last_word(&lead);
    return list_has("version", word) || list_has(conventions.version_parts, word);
}

/* As in 1.12.0 or 2024-01-15. An address has more, and 1.200.000 a longer one in the middle. */
static bool starts_with_three_numbers(Bytes text)
{
    size_t count = 0;
    size_t middle_digits = 0;
    for (size_t at = 0; starts_with_digit(text, at); at++) {
        const size_t begin = at;
        while (starts_with_digit(text, at))
            at++;
        middle_digits = ++count == 2 ? at - begin : middle_digits;
        if (at == text.size || !set_has(count < 3 ? ".-/" : ".", text.data[at]))
            break;
    }
    return count == 3 && middle_digits <= 2;
}

bool is_surely_version(Bytes line, Span version)
{
    const Bytes text = span_text(line, version);
    return follows_v(line, version.begin) || names_a_version(bytes_slice(line, 0, version.begin)) ||
           starts_with_three_numbers(text) || spelled_date_size(text) > 0;
}

uint64_t hash_of_version_parts(Bytes text)
{
    uint64_t hash = 0;
    for (size_t begin = 0; begin < text.size; begin = line_end(text, begin)) {
        const Bytes line = line_at(text, begin);
        for (size_t at = 0; at < line.size;) {
            const Bytes part = next_number_named(conventions.version_parts, line, &at);
            hash = part.size > 0 ? hash_bytes(part, hash) : hash;
        }
    }
    return hash;
}

Span version_parts_around(Bytes text, size_t at)
{
    Span parts = {at, at};
    for (int i = 0; i < MOST_PARTS && version_part_in(line_at(text, parts.end)).size > 0; i++)
        parts.end = line_end(text, parts.end);
    for (int i = 0; i < MOST_PARTS && parts.end > at && parts.begin > 0; i++) {
        const Bytes above = line_before(text, parts.begin);
        const bool is_part = version_part_in(above).size > 0;
        /* The first part may be called just the version. */
        if (is_part || number_named("version", above).size > 0)
            parts.begin -= above.size;
        if (!is_part)
            break;
    }
    return parts;
}

bool has_version(Bytes line)
{
    for (size_t at = 1; at + 1 < line.size; at++)
        if (set_has(".-", line.data[at]) && is_digit(line.data[at - 1]) &&
            is_digit(line.data[at + 1]))
            return true;
    return false;
}
