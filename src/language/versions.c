#include "language/versions.h"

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

/* The size of the separator at offset `at`, if the version goes on after it; otherwise zero. */
static size_t separator_size(Bytes text, size_t at)
{
    const Bytes rest = bytes_slice(text, at + 1, text.size);
    const char separator = text.data[at];
    if (separator == ' ') /* A time may follow a date. */
        return starts_with_digit(rest, 0) && rest.size > 2 && rest.data[2] == ':';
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

/* Where the version that starts with the digit at `at` ends; or `at`, if none starts there. */
static size_t match_version(const VersionReader *reader, size_t at)
{
    const Bytes text = bytes_slice(reader->text, 0, MIN(reader->line_end, at + LONGEST_VERSION));
    const char before = (char)(at > 0 ? text.data[at - 1] : ' ');
    const bool is_named = reader->named_from < at;
    if (is_named && before == '(' && match_tuple(text, at) > at)
        return match_tuple(text, at);
    const bool follows_v =
        ascii_lower(before) == 'v' && (at < 2 || !is_name_byte(text.data[at - 2]));
    const bool is_in_name = is_name_byte(before) && !follows_v; /* as in python3.11, or sha256-1f */
    const size_t end = end_of_version(text, at);
    size_t letters = 0;
    for (size_t i = at; i < end; i++) {
        if (!is_alphanumeric(text.data[i]))
            return letters == 0 && (!is_in_name || text.data[i] == '.') ? end : at;
        letters += is_ascii_letter(text.data[i]);
    }
    /* A lone number needs a sign that it is a version. With more letters it may be a checksum. */
    const bool is_marked = follows_v || set_has(".-/@", before) || (is_named && !is_in_name);
    return is_marked && letters <= 2 ? end : at;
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
        if (end > at) {
            *version = (Span){at, end};
            reader->at = end;
            return true;
        }
    }
    return false;
}

/* The whole number that is a line's only value, if a word of `names` is part of its key. */
static Bytes number_named(const char *names, Bytes line)
{
    line.size = MIN(line.size, LONGEST_VERSION);
    bool is_named = false;
    Bytes word;
    for (size_t at = 0; (word = next_name(line, &at)).size > 0;) {
        if (is_digit(word.data[0]))
            return is_named && end_of_version(line, at) == at ? word : bytes_of("");
        for (size_t i = 0; i < word.size; i++)
            if (i == 0 || word.data[i - 1] == '_' || starts_hump(word, i))
                is_named |= list_starts(names, bytes_slice(word, i, word.size)) > 0;
    }
    return bytes_of("");
}

Bytes version_part_in(Bytes line)
{
    return number_named(conventions.version_parts, line);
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
