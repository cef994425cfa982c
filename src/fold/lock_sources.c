#include "fold/lock_sources.h"

#include "language/word_list.h"

static bool has_usual_origin(const LockRecords *records, Bytes text, bool at_start)
{
    Bytes usual;
    for (const char *list = records->format->usual_origins; list_next(&list, &usual);)
        if (at_start ? bytes_find(text, usual) == text.data : bytes_find(text, usual) != NULL)
            return true;
    return false;
}

/* Python's packages write "-", "_" and "." for each other, and in any case. */
static char normal(char byte)
{
    return (char)(byte == '_' || byte == '.' ? '-' : ascii_lower(byte));
}

static bool take_like(Bytes *text, Bytes start)
{
    size_t at = 0;
    while (at < MIN(start.size, text->size) && normal(text->data[at]) == normal(start.data[at]))
        at++;
    *text = bytes_slice(*text, at, text->size);
    return at == start.size;
}

static bool starts_with_address(Bytes text, Bytes form, const LockRecord *record)
{
    const char *slash = bytes_find_last(record->name, '/');
    const Bytes base = bytes_slice(
        record->name, slash ? (size_t)(slash + 1 - record->name.data) : 0, record->name.size);
    for (size_t i = 0; i < form.size; i++) {
        const char part = form.data[i];
        if (!take_like(&text, part == 'N'   ? record->name
                              : part == 'B' ? base
                              : part == 'V' ? record->version
                                            : bytes_slice(form, i, i + 1)))
            return false;
    }
    return true;
}

/* Sets where in the source the address starts. */
static bool has_address(const LockRecords *records, const LockRecord *record, Bytes source,
                        size_t *start)
{
    enum { LONGEST = 2048 };
    Bytes form;
    for (const char *list = records->format->addresses; list_next(&list, &form);)
        for (*start = 0; *start < source.size && source.size <= LONGEST; ++*start)
            if (starts_with_address(bytes_slice(source, *start, source.size), form, record))
                return true;
    return false;
}

/* Up to the slash after the host; nothing if it is no URL. */
static Bytes origin_of(Bytes source)
{
    const char *joint = bytes_find(source, bytes_of("://"));
    const size_t host = joint ? (size_t)(joint - source.data) + strlen("://") : source.size;
    const char *slash = memchr(source.data + host, '/', source.size - host);
    return bytes_slice(source, 0,
                       !joint  ? 0
                       : slash ? (size_t)(slash + 1 - source.data)
                               : source.size);
}

/* The id of a commit that ends the source, or nothing. */
static Bytes commit_of(Bytes source)
{
    enum { ID_DIGITS = 40 };
    const char *slash = bytes_find_last(source, '/');
    const Bytes last =
        bytes_slice(source, slash ? (size_t)(slash + 1 - source.data) : 0, source.size);
    return last.size == ID_DIGITS && !bytes_contain(last, '.') ? last : bytes_of("");
}

/* Whether the two differ at most in that id. */
static bool are_same_repository(Bytes a, Bytes b)
{
    return a.size == b.size && commit_of(a).size > 0 &&
           memcmp(a.data, b.data, a.size - commit_of(a).size) == 0;
}

/* The first line of the text that matches, or nothing. */
static Bytes first_match(const LockRecords *records, LockPattern pattern, Bytes text)
{
    for (size_t at = 0; at < text.size && records->regexes[pattern]; at = line_end(text, at))
        if (lock_matches(records, pattern, line_content(line_at(text, at)), NULL))
            return line_at(text, at);
    return bytes_of("");
}

/* `earlier` is the record of its old version, or nothing. */
static bool is_expected_source(LockRecords *records, const LockRecord *record, Bytes earlier,
                               Bytes source)
{
    enum { MOST_COMPARED = 4 }; /* A package that has more sources has files, and no repository. */
    const Bytes origin = origin_of(source);
    if (commit_of(source).size > 0 &&
        !bytes_find(first_match(records, LOCK_CHECKSUM, lock_record_text(records, NEW, record)),
                    commit_of(source)))
        return false;
    for (size_t at = 0, seen = 0; at < earlier.size && origin.size > 0 && seen < MOST_COMPARED;
         at = line_end(earlier, at)) {
        Bytes was;
        const bool is_source = lock_matches(records, LOCK_SOURCE, line_at(earlier, at), &was);
        if (is_source && are_same_repository(was, source))
            return true;
        seen += is_source;
    }
    size_t start;
    if (!has_address(records, record, source, &start))
        return false;
    if (origin.size == 0)
        return start == 0;
    /* After a scope, the same name is another package. */
    if (bytes_contain(bytes_slice(source, 0, start), '@') ||
        bytes_contain(bytes_slice(source, 0, start), '%'))
        return false;
    /* A package that moves must stay with its registry. */
    if (bytes_find(earlier, bytes_of("://")))
        return bytes_find(earlier, origin);
    return has_usual_origin(records, origin, true) || lock_text_has(records, OLD, origin);
}

static bool is_odd_line(LockRecords *records, const LockRecord *record, Bytes earlier, Bytes line)
{
    Bytes source;
    if (lock_partner_has(records, NEW, record, line))
        return false;
    if (lock_matches(records, LOCK_ORIGIN, line, NULL))
        return record->partner ||
               !(has_usual_origin(records, line, false) || lock_text_has(records, OLD, line));
    return lock_matches(records, LOCK_ALARM, line, NULL) ||
           (lock_matches(records, LOCK_SOURCE, line, &source) &&
            !is_expected_source(records, record, earlier, source));
}

static bool is_odd(LockRecords *records, const LockRecord *record)
{
    static const LockPattern kept[] = {LOCK_SOURCE, LOCK_ORIGIN, LOCK_CHECKSUM};
    const Bytes text = lock_record_text(records, NEW, record);
    const Bytes earlier =
        record->partner ? lock_record_text(records, OLD, record->partner) : bytes_of("");
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        if (first_match(records, kept[i], earlier).size > 0 &&
            first_match(records, kept[i], text).size == 0)
            return true;
    /* One more copy of a package that was there must be the same package. */
    const Bytes source = first_match(records, LOCK_SOURCE, text);
    const Bytes checksum = first_match(records, LOCK_CHECKSUM, text);
    if (!record->partner && source.size > 0 && checksum.size > 0 &&
        lock_had_line(records, source) && !lock_had_line(records, checksum))
        return true;
    for (size_t at = 0; at < text.size; at = line_end(text, at))
        if (is_odd_line(records, record, earlier, line_content(line_at(text, at))))
            return true;
    return false;
}

void find_odd_records(LockRecords *records)
{
    for (size_t i = 0; i < records->count[NEW]; i++) {
        LockRecord *record = &records->records[NEW][i];
        record->is_odd = record->fate != RECORD_KEPT && is_odd(records, record);
        if (record->partner)
            record->partner->is_odd = record->is_odd;
    }
}

bool tells_where_from(const LockRecords *records, Bytes line)
{
    return bytes_find(line, bytes_of("://")) || lock_matches(records, LOCK_SOURCE, line, NULL) ||
           lock_matches(records, LOCK_ORIGIN, line, NULL) ||
           lock_matches(records, LOCK_CHECKSUM, line, NULL);
}
