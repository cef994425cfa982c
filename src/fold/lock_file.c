/* Each changed line must be accounted for by the list:
 *
 * - In a package that is added or moved, any line is, but for a source that is not the expected
 * one.
 * - In a package that stays as it was, or outside any, only a line that refers to one of the list.
 *
 * So a new checksum for the same version is shown. A new version's checksum cannot be checked here.
 */
#include "fold/lock_file.h"

#include "base/array.h"
#include "fold/lock_records.h"
#include "language/word_list.h"
#include "os/capture.h"
#include "os/die.h"
#include "text/identifier.h"

#include <stdlib.h>

typedef struct {
    Parcels *parcels;
    LockRecords records;
    uint64_t key;
    Bytes known_origin; /* the latest that the old file was found to have */
    bool has_stamp, has_references;
} Lock;

static const char *find(Bytes text, Bytes part)
{
    return memmem(text.data, text.size, part.data, part.size);
}

static Bytes text_of(const Lock *lock, Side side, const LockRecord *record)
{
    return bytes_slice(lock->records.text[side], record->span.begin, record->span.end);
}

/* The last item of a list has no comma after it. */
static Bytes bare(Bytes line)
{
    line = bytes_trim(line);
    line.size -= bytes_end_with(line, ",");
    return line;
}

static size_t count_lines_like(Bytes text, Bytes line)
{
    size_t count = 0;
    for (size_t at = 0; at < text.size; at = line_end(text, at))
        count += bytes_equal(bare(line_at(text, at)), bare(line));
    return count;
}

static bool has_usual_origin(const Lock *lock, Bytes text, bool at_start)
{
    Bytes usual;
    for (const char *list = lock->records.format->usual_origins; list_next(&list, &usual);)
        if (at_start ? find(text, usual) == text.data : find(text, usual) != NULL)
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

/* Sets where in the source the address starts. */
static bool has_address(const Lock *lock, const LockRecord *record, Bytes source, size_t *start)
{
    const char *slash = bytes_find_last(record->name, '/');
    const Bytes base = bytes_slice(
        record->name, slash ? (size_t)(slash + 1 - record->name.data) : 0, record->name.size);
    Bytes form;
    for (const char *list = lock->records.format->addresses; list_next(&list, &form);) {
        for (*start = 0; *start < source.size; ++*start) {
            Bytes rest = bytes_slice(source, *start, source.size);
            bool fits = true;
            for (size_t i = 0; i < form.size && fits; i++) {
                const char part = form.data[i];
                fits = take_like(&rest, part == 'N'   ? record->name
                                        : part == 'B' ? base
                                        : part == 'V' ? record->version
                                                      : bytes_slice(form, i, i + 1));
            }
            if (fits)
                return true;
        }
    }
    return false;
}

/* Up to the slash after the host; nothing if it is no URL. */
static Bytes origin_of(Bytes source)
{
    const char *joint = find(source, bytes_of("://"));
    const size_t host = joint ? (size_t)(joint - source.data) + strlen("://") : source.size;
    const char *slash = memchr(source.data + host, '/', source.size - host);
    return bytes_slice(source, 0,
                       !joint  ? 0
                       : slash ? (size_t)(slash + 1 - source.data)
                               : source.size);
}

/* Whether the two differ at most in a commit's id. */
static bool are_same_repository(Bytes a, Bytes b)
{
    enum { ID_DIGITS = 40 };
    return a.size == b.size && a.size > ID_DIGITS &&
           memcmp(a.data, b.data, a.size - ID_DIGITS) == 0 && a.data[a.size - ID_DIGITS - 1] == '/';
}

static bool is_expected_source(Lock *lock, const LockRecord *record, Bytes source)
{
    const Bytes earlier = record->partner ? text_of(lock, OLD, record->partner) : bytes_of("");
    const Bytes origin = origin_of(source);
    for (size_t at = 0; at < earlier.size && origin.size > 0; at = line_end(earlier, at)) {
        Bytes was;
        if (lock_matches(&lock->records, LOCK_SOURCE, line_at(earlier, at), &was) &&
            are_same_repository(was, source))
            return true;
    }
    size_t start;
    if (!has_address(lock, record, source, &start) || (origin.size == 0 && start > 0))
        return false;
    /* A package that moves must stay with its registry. */
    if (origin.size == 0 || (record->partner && find(earlier, bytes_of("://"))))
        return origin.size == 0 || find(earlier, origin);
    if (!bytes_equal(origin, lock->known_origin) && !has_usual_origin(lock, origin, true) &&
        !find(lock->records.text[OLD], origin))
        return false;
    lock->known_origin = origin;
    return true;
}

static bool explains_in_new_version(Lock *lock, Side side, const LockRecord *record, Bytes line)
{
    const LockRecords *records = &lock->records;
    Bytes source;
    if (lock_matches(records, LOCK_ORIGIN, line, NULL))
        return !record->partner && (side == OLD || has_usual_origin(lock, line, false) ||
                                    find(records->text[OLD], line));
    if (side == OLD)
        return true;
    return !lock_matches(records, LOCK_ALARM, line, NULL) &&
           (!lock_matches(records, LOCK_SOURCE, line, &source) ||
            is_expected_source(lock, record, source));
}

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
static bool is_listed(const Lock *lock, Side side, Bytes name, Bytes version)
{
    const LockRecords *records = &lock->records;
    for (size_t i = lock_first_named(records, side, name);
         i < records->count[side] && bytes_equal(records->by_name[side][i]->name, name); i++) {
        const LockRecord *record = records->by_name[side][i];
        if (record->fate != RECORD_KEPT &&
            (version.size == 0 || bytes_equal(record->version, version)))
            return true;
    }
    return false;
}

/* The line of the other side that stands at the same place in the same change, or nothing. */
static Bytes facing_line(const Lock *lock, Side side, const Change *change, Extent line)
{
    const Extent other = change->side[NEW - side];
    size_t at = other.begin;
    if (other.count != change->side[side].count)
        return bytes_of("");
    lines_forward(lock->records.text[NEW - side], &at, line.first - change->side[side].first);
    return line_at(lock->records.text[NEW - side], at);
}

/* Whether two lines differ only in versions that the list accounts for: each of the new ones is
 * that of a package of the list, which the line names before it, or else one of the two lines above
 * does. */
static bool only_follows_versions(const Lock *lock, const Bytes line[SIDES])
{
    enum { LINES_ABOVE = 2 };
    const Bytes text = lock->records.text[NEW];
    size_t above = (size_t)(line[NEW].data - text.data);
    lines_backward(text, &above, LINES_ABOVE);
    size_t at[SIDES] = {0, 0};
    for (size_t done[SIDES] = {0, 0}; at[OLD] < line[OLD].size || at[NEW] < line[NEW].size;
         memcpy(done, at, sizeof at)) {
        const Bytes word[SIDES] = {next_word(line[OLD], &at[OLD]), next_word(line[NEW], &at[NEW])};
        if (!bytes_equal(bytes_slice(line[OLD], done[OLD], at[OLD] - word[OLD].size),
                         bytes_slice(line[NEW], done[NEW], at[NEW] - word[NEW].size)))
            return false;
        bool is_known = bytes_equal(word[OLD], word[NEW]);
        const Bytes before = bytes_slice(text, above, (size_t)(word[NEW].data - text.data));
        for (size_t i = 0;
             i < before.size && !is_known && word[NEW].size > 0 && word[OLD].size > 0;)
            is_known = is_listed(lock, NEW, next_word(before, &i), word[NEW]);
        if (!is_known)
            return false;
    }
    return true;
}

/* Cargo adds a version to a name when there come to be two of that name, and takes it off again. */
static bool only_tells_namesakes_apart(const Lock *lock, const Bytes line[SIDES])
{
    const Side longer = line[OLD].size > line[NEW].size ? OLD : NEW;
    size_t at = 0;
    const Bytes name = next_word(line[longer], &at);
    const size_t name_end = at;
    const Bytes version = next_word(line[longer], &at);
    const Bytes shorter = line[NEW - longer];
    char *record = format_string("\"%.*s\"\nversion = \"%.*s\"", (int)name.size, name.data,
                                 (int)version.size, version.data);
    const bool fits =
        name_end <= shorter.size &&
        bytes_equal(bytes_slice(shorter, 0, name_end), bytes_slice(line[longer], 0, name_end)) &&
        bytes_equal(bytes_slice(shorter, name_end, shorter.size),
                    bytes_slice(line[longer], at, line[longer].size)) &&
        (is_listed(lock, OLD, name, bytes_of("")) || is_listed(lock, NEW, name, bytes_of(""))) &&
        find(lock->records.text[longer], bytes_of(record));
    free(record);
    return fits;
}

static bool explains(Lock *lock, Side side, const Change *change, Extent extent)
{
    const LockRecords *records = &lock->records;
    const Bytes line = line_content(line_at(records->text[side], extent.begin));
    const LockRecord *record = lock_record_at(records, side, extent.begin);
    /* The diff may have lined the record up with a neighbour. */
    if (bytes_are_blank(line) ||
        (record && record->partner &&
         count_lines_like(text_of(lock, NEW - side, record->partner), line) >=
             count_lines_like(text_of(lock, side, record), line)))
        return true;
    if (record && record->fate != RECORD_KEPT)
        return explains_in_new_version(lock, side, record, line);
    if (!record && lock_matches(records, LOCK_STAMP, line, NULL))
        return lock->has_stamp = true;
    if (record && extent.begin == record->span.begin &&
        (side == NEW ? record : record->partner)->has_new_key)
        return true;
    Bytes pair[SIDES];
    pair[side] = line;
    pair[NEW - side] = line_content(facing_line(lock, side, change, extent));
    const bool refers = pair[NEW - side].size > 0 && (only_follows_versions(lock, pair) ||
                                                      only_tells_namesakes_apart(lock, pair));
    lock->has_references |= refers;
    return refers;
}

/* A package that is new, or in a new version, is shown in full if anything in it is odd. */
static void find_odd_records(Lock *lock)
{
    const ChangeList *changes = lock->parcels->changes;
    for (const Change *change = changes->items; change < changes->items + changes->count;
         change++) {
        for (Side side = OLD; side < SIDES; side++) {
            const Extent lines = change->side[side];
            for (Extent line = extent_at_start(lines); line.begin < lines.end;
                 line.begin = line_end(lock->records.text[side], line.begin), line.first++) {
                LockRecord *record = lock_record_at(&lock->records, side, line.begin);
                if (record && record->fate != RECORD_KEPT && !record->is_odd &&
                    !explains(lock, side, change, line))
                    record->is_odd = (record->partner ? record->partner : record)->is_odd = true;
            }
        }
    }
}

typedef struct {
    Lock *lock;
    const Change *change;
} InChange;

static uint64_t key_of_line(void *context, Side side, Extent line)
{
    const InChange *in = context;
    const LockRecord *record = lock_record_at(&in->lock->records, side, line.begin);
    const bool is_explained = record && record->fate != RECORD_KEPT
                                  ? !record->is_odd
                                  : explains(in->lock, side, in->change, line);
    return is_explained ? in->lock->key : 0;
}

static bool are_same_packages(const Package *a, const Package *b)
{
    return bytes_equal(a->name, b->name) && bytes_equal(a->version[OLD], b->version[OLD]) &&
           bytes_equal(a->version[NEW], b->version[NEW]);
}

/* Some files list each package twice. */
static void add_package(Statement *statement, Package package)
{
    for (size_t i = statement->package_count;
         i-- > 0 && bytes_equal(statement->packages[i].name, package.name);)
        if (are_same_packages(&statement->packages[i], &package))
            return;
    statement->packages[statement->package_count++] = package;
}

static void list_packages(const LockRecords *records, Statement *statement)
{
    statement->packages =
        must_have(array_new(records->count[OLD] + records->count[NEW], sizeof(Package)));
    for (Side side = OLD; side < SIDES; side++) {
        for (size_t i = 0; i < records->count[side]; i++) {
            const LockRecord *record = records->by_name[side][i];
            Package package = {record->name, {bytes_of(""), bytes_of("")}};
            package.version[side] = record->version;
            package.version[NEW - side] = record->partner ? record->partner->version : bytes_of("");
            if (record->fate == RECORD_ALONE ||
                (side == NEW && (record->fate == RECORD_MOVED || record->has_new_key)))
                add_package(statement, package);
        }
    }
}

bool add_lock_file(Parcels *parcels, const LockFormat *format)
{
    if (parcels->input->comparison->given.is_partial)
        return false;
    Lock lock = {parcels, lock_records_read(format, parcels->text, parcels->changes),
                 key_of_own_claim(parcels), .known_origin = bytes_of("")};
    find_odd_records(&lock);
    for (size_t i = 0; i < parcels->changes->count; i++)
        if (parcels->changes->items[i].kind == CHANGE_EDIT)
            parcels_add_in_runs(parcels, i, FOLD_LOCK, key_of_line,
                                &(InChange){&lock, &parcels->changes->items[i]});
    Statement statement = {FOLD_LOCK, .title = copy_string(parcels->input->name),
                           .has_references = lock.has_references, .has_stamp = lock.has_stamp};
    list_packages(&lock.records, &statement);
    parcels_claim(parcels, lock.key, statement);
    lock_records_free(&lock.records);
    return true;
}
