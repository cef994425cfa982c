/* Each changed line must be accounted for by the list:
 *
 * - A package that is added, removed or moved accounts for its own lines, if none of them is odd,
 *   but for a line that has a word of its own.
 * - Any other line must only refer to packages of the list, or be one of the traces in fold.h.
 *
 * So a new checksum for the same version is shown. A new version's checksum cannot be checked here.
 */
#include "fold/lock_file.h"

#include "base/array.h"
#include "fold/cutting.h"
#include "fold/lock_references.h"
#include "fold/lock_sources.h"
#include "fold/lock_words.h"
#include "os/die.h"

typedef struct {
    Parcels *parcels;
    LockRecords records;
    Tally words;
    const Change *change; /* that is being added */
    uint64_t key;
    Statement statement;
} Lock;

/* The line of the other side that stands at the same place in the same change, or nothing. */
static Bytes facing_line(const Lock *lock, Side side, Extent line)
{
    enum { MOST_LINES = 200 };
    const Extent own = lock->change->side[side];
    const Extent other = lock->change->side[other_side(side)];
    const Bytes text = lock->records.text[other_side(side)];
    size_t at = other.begin;
    if (other.count != own.count || own.count > MOST_LINES)
        return bytes_of("");
    lines_forward(text, &at, line.first - own.first);
    return line_content(line_at(text, at));
}

/* If other lines come in its place, it may be a new checksum for the same file. */
static bool is_dropped_file(const Lock *lock, const LockRecord *record, Bytes line)
{
    const LockRecords *records = &lock->records;
    return lock->change->side[NEW].count == 0 && record->partner &&
           lock_matches(records, LOCK_SOURCE, line, NULL) &&
           lock_matches(records, LOCK_CHECKSUM, line, NULL) &&
           lock_matches(records, LOCK_CHECKSUM, lock_record_text(records, NEW, record->partner),
                        NULL);
}

static bool explains(Lock *lock, Side side, Extent extent)
{
    LockRecords *records = &lock->records;
    const Bytes line = line_content(line_at(records->text[side], extent.begin));
    const LockRecord *record = lock_record_at(records, side, extent.begin);
    if (record && record->fate != RECORD_KEPT)
        return !record->is_odd && (side == OLD || !has_lone_word(records, &lock->words, line));
    /* The diff may have lined the record up with a neighbour. */
    if (bytes_are_blank(line) || (record && lock_partner_has(records, side, record, line)))
        return true;
    if (!record && lock_matches(records, LOCK_STAMP, line, NULL))
        return lock->statement.has_trace[TRACE_STAMP] = true;
    if (record && extent.begin == record->span.begin &&
        (side == NEW ? record : record->partner)->has_new_key)
        return true;
    if (record && side == OLD && is_dropped_file(lock, record, line))
        return record->partner->has_fewer_files = true;
    const bool refers = only_refers(records, side, record, line, facing_line(lock, side, extent));
    lock->statement.has_trace[TRACE_REFERENCES] |= refers;
    return refers;
}

/* Whether the list leaves all of the change unexplained, and it may be a repeated edit, such as a
 * new field in every record. Sources and checksums are never folded so. */
static bool is_for_other_statements(const Lock *lock, size_t first_parcel)
{
    const Parcels *parcels = lock->parcels;
    if (parcels->parcel_count != first_parcel + 1 || parcels->parcels[first_parcel].site_count > 0)
        return false;
    for (Side side = OLD; side < SIDES; side++) {
        const Bytes lines = extent_text(parcels->text[side], lock->change->side[side]);
        const LockRecord *record =
            lock_record_at(&lock->records, side, lock->change->side[side].begin);
        if (record && record->is_odd)
            return false;
        for (size_t at = 0; at < lines.size; at = line_end(lines, at))
            if (tells_where_from(&lock->records, line_content(line_at(lines, at))))
                return false;
    }
    return true;
}

/* Its old lines come first and then its new, in runs that are explained or not. */
static void add_change(Lock *lock, size_t index)
{
    Parcels *parcels = lock->parcels;
    const size_t first_parcel = parcels->parcel_count;
    lock->change = &parcels->changes->items[index];
    const Extent *whole = lock->change->side;
    Change line = {.side = {extent_at_start(whole[OLD]), extent_at_start(whole[NEW])}};
    for (Side side = OLD; side < SIDES; side++) {
        for (Extent *at = &line.side[side]; at->begin < whole[side].end; *at = extent_at_end(*at)) {
            at->count = 1;
            at->end = line_end(parcels->text[side], at->begin);
            parcels_add_claimed(parcels, index, line, FOLD_LOCK,
                                explains(lock, side, *at) ? lock->key : 0);
        }
    }
    if (is_for_other_statements(lock, first_parcel)) {
        parcels->parcel_count--;
        (void)cut_into_parcels(parcels, (Hunk){index, index + 1});
    }
}

static Bytes key_of(const LockRecords *records, Side side, const LockRecord *record)
{
    return line_content(line_at(records->text[side], record->span.begin));
}

/* Some files list each package twice. */
static void add_package(Statement *statement, Package package)
{
    enum { MOST_NAMESAKES = 64 };
    for (size_t i = statement->package_count;
         i-- > 0 && statement->package_count - i < MOST_NAMESAKES &&
         bytes_equal(statement->packages[i].name, package.name);) {
        const Package *known = &statement->packages[i];
        if (bytes_equal(known->version[OLD], package.version[OLD]) &&
            bytes_equal(known->version[NEW], package.version[NEW]) &&
            bytes_equal(known->key, package.key))
            return;
    }
    statement->packages[statement->package_count++] = package;
}

static void list_record(Lock *lock, Side side, const LockRecord *record)
{
    LockRecords *records = &lock->records;
    const Bytes none = bytes_of("");
    Package package = {record->name, {none, none}, record->has_fewer_files, none};
    package.version[side] = record->version;
    package.version[other_side(side)] = record->partner ? record->partner->version : none;
    if (record->has_new_key && record->partner) {
        const Bytes key = key_of(records, NEW, record);
        if (only_refers(records, NEW, record, key, key_of(records, OLD, record->partner))) {
            lock->statement.has_trace[TRACE_REFERENCES] = true;
            return;
        }
        package.key = bytes_trim(key);
        while (package.key.size > 0 && set_has(":{} ", package.key.data[package.key.size - 1]))
            package.key.size--;
    }
    if (record->fate == RECORD_ALONE ||
        (side == NEW &&
         (record->fate == RECORD_MOVED || record->has_new_key || record->has_fewer_files)))
        add_package(&lock->statement, package);
}

bool add_lock_file(Parcels *parcels, const LockFormat *format)
{
    if (parcels->input->comparison->given.is_partial)
        return false;
    Lock lock = {parcels, lock_records_read(format, parcels->text, parcels->changes),
                 .key = key_of_own_claim(parcels),
                 .statement = {FOLD_LOCK, .title = copy_string(parcels->input->name)}};
    LockRecords *records = &lock.records;
    find_odd_records(records);
    lock.words = count_lock_words(records);
    for (size_t i = 0; i < parcels->changes->count; i++)
        if (parcels->changes->items[i].kind == CHANGE_EDIT)
            add_change(&lock, i);
    lock.statement.packages =
        must_have(array_new(records->count[OLD] + records->count[NEW], sizeof(Package)));
    for (Side side = OLD; side < SIDES; side++)
        for (size_t i = 0; i < records->count[side]; i++)
            list_record(&lock, side, records->by_name[side][i]);
    bool *has_trace = lock.statement.has_trace;
    has_trace[TRACE_ORDER] = lock.statement.package_count == 0 && !has_trace[TRACE_STAMP];
    parcels_claim(parcels, lock.key, lock.statement);
    tally_free(&lock.words);
    lock_records_free(records);
    return true;
}
