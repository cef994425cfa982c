#include "fold/lock_records.h"

#include "base/array.h"
#include "base/hash.h"
#include "os/die.h"

enum { LINES_OF_A_START = 3 };

bool lock_matches(const LockRecords *records, LockPattern pattern, Bytes line, Bytes *value)
{
    Match match;
    if (!records->regexes[pattern] ||
        regex_find(records->regexes[pattern], records->matcher, line, 0, &match) != PINCER_OK ||
        !match.found)
        return false;
    if (value)
        *value = bytes_slice(line, match.group_begin, match.group_end);
    return true;
}

static bool starts_record(const LockRecords *records, Side side, size_t at, Bytes *name)
{
    size_t end = at;
    lines_forward(records->text[side], &end, LINES_OF_A_START);
    return lock_matches(records, LOCK_NAME, bytes_slice(records->text[side], at, end), name);
}

static bool is_border(const LockRecords *records, Side side, size_t at)
{
    return starts_record(records, side, at, NULL) ||
           lock_matches(records, LOCK_END, line_content(line_at(records->text[side], at)), NULL);
}

/* Reads what starts at a border, and returns where the next is. */
static size_t read_from_border(LockRecords *records, Side side, size_t start)
{
    const Bytes text = records->text[side];
    LockRecord record = {.version = bytes_of("")};
    const bool is_record = starts_record(records, side, start, &record.name);
    size_t at = start;
    do {
        if (is_record && record.version.size == 0)
            lock_matches(records, LOCK_VERSION, line_content(line_at(text, at)), &record.version);
        at = line_end(text, at);
    } while (at < text.size && !is_border(records, side, at));
    record.span = (Span){start, at};
    /* A first line that has the checksum too is no mere key. */
    record.is_keyed =
        !lock_matches(records, LOCK_CHECKSUM, line_content(line_at(text, start)), NULL);
    if (record.version.size > 0) {
        records->records[side] =
            must_have(array_grow(records->records[side], &records->capacity[side],
                                 records->count[side] + 1, sizeof record));
        records->records[side][records->count[side]++] = record;
    }
    return at;
}

/* A change touches the records of the lines beside it too. */
static void read_side(LockRecords *records, Side side, const ChangeList *changes)
{
    const Bytes text = records->text[side];
    size_t done = 0;
    for (size_t i = 0; i < changes->count; i++) {
        const Extent lines = changes->items[i].side[side];
        size_t at = MAX(lines.begin, done);
        while (at > done && lines_backward(text, &at, 1) == 1 && !is_border(records, side, at))
            continue;
        while (at <= lines.end && at < text.size)
            done = at = read_from_border(records, side, at);
    }
}

static int by_name(const void *a, const void *b)
{
    const LockRecord *first = *(LockRecord *const *)a;
    const LockRecord *second = *(LockRecord *const *)b;
    const int order = compare_bytes(first->name, second->name);
    return order != 0 ? order : compare_numbers(first->span.begin, second->span.begin);
}

size_t lock_first_named(const LockRecords *records, Side side, Bytes name)
{
    size_t low = 0;
    for (size_t high = records->count[side]; low < high;) {
        const size_t middle = (low + high) / 2;
        if (compare_bytes(records->by_name[side][middle]->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* From the likest on. Up to LIKE_IN_VERSION, the two have the same version. */
typedef enum {
    LIKE_IN_ALL,
    LIKE_IN_KEY,
    LIKE_IN_VERSION,
    LIKE_IN_SERIES, /* the same major version, for the same platform */
    LIKE_IN_NAME,
    LIKENESSES
} Likeness;

static Bytes from_first(Bytes text, char byte)
{
    const char *found = memchr(text.data, byte, text.size);
    return bytes_slice(text, found ? (size_t)(found - text.data) : text.size, text.size);
}

static bool are_in_series(Bytes old, Bytes new)
{
    return bytes_equal(from_first(old, '-'), from_first(new, '-')) &&
           bytes_equal(bytes_slice(old, 0, old.size - from_first(old, '.').size),
                       bytes_slice(new, 0, new.size - from_first(new, '.').size));
}

static bool are_like(const LockRecords *records, const LockRecord *old, const LockRecord *new,
                     Likeness likeness)
{
    const Bytes old_text = lock_record_text(records, OLD, old);
    const Bytes new_text = lock_record_text(records, NEW, new);
    if (likeness > LIKE_IN_VERSION)
        return likeness == LIKE_IN_NAME || are_in_series(old->version, new->version);
    return bytes_equal(old->version, new->version) &&
           (likeness == LIKE_IN_VERSION ||
            (likeness == LIKE_IN_ALL ? bytes_equal(old_text, new_text)
                                     : bytes_equal(line_at(old_text, 0), line_at(new_text, 0))));
}

/* A package may be listed several times, so the likest records are paired first. */
static void pair_records(const LockRecords *records)
{
    enum { MOST_NAMESAKES = 256 };
    for (Likeness likeness = LIKE_IN_ALL; likeness < LIKENESSES; likeness++) {
        for (size_t i = 0; i < records->count[OLD]; i++) {
            LockRecord *old = records->by_name[OLD][i];
            const size_t first =
                old->partner ? records->count[NEW] : lock_first_named(records, NEW, old->name);
            for (size_t j = first;
                 j < MIN(records->count[NEW], first + MOST_NAMESAKES) && !old->partner &&
                 bytes_equal(records->by_name[NEW][j]->name, old->name);
                 j++) {
                LockRecord *new = records->by_name[NEW][j];
                if (new->partner || !are_like(records, old, new, likeness))
                    continue;
                old->partner = new;
                new->partner = old;
                old->fate = new->fate = likeness > LIKE_IN_VERSION ? RECORD_MOVED : RECORD_KEPT;
                new->has_new_key = likeness == LIKE_IN_VERSION &&new->is_keyed;
            }
        }
    }
}

static uint64_t key_of_line(Bytes line, uint64_t seed)
{
    line = bytes_trim(line);
    line.size -= bytes_end_with(line, ",");
    return hash_bytes(line, seed);
}

/* The same for both records of a pair. */
static uint64_t seed_of(Side side, const LockRecord *record)
{
    return (side == OLD ? record : record->partner)->span.begin;
}

static void tally_lines(Tally *tally, Bytes text, Side side, uint64_t seed)
{
    for (size_t at = 0; at < text.size; at = line_end(text, at))
        must_tally(tally, key_of_line(line_at(text, at), seed))->count[side]++;
}

bool lock_partner_has(const LockRecords *records, Side side, const LockRecord *record, Bytes line)
{
    const TallyRow *row = record->partner ? tally_find(&records->paired_lines,
                                                       key_of_line(line, seed_of(side, record)))
                                          : NULL;
    return row && row->count[other_side(side)] >= row->count[side];
}

bool lock_had_line(LockRecords *records, Bytes line)
{
    if (records->old_lines.used == 0)
        tally_lines(&records->old_lines, records->text[OLD], OLD, 0);
    return tally_find(&records->old_lines, key_of_line(line, 0)) != NULL;
}

bool lock_text_has(LockRecords *records, Side side, Bytes part)
{
    enum { MOST_SEARCHES = 256, UNKNOWN = 0, ABSENT, PRESENT };
    TallyRow *row = must_tally(&records->searched, hash_bytes(part, side));
    if (row->count[0] == UNKNOWN)
        row->count[0] =
            records->searched.used <= MOST_SEARCHES && bytes_find(records->text[side], part)
                ? PRESENT
                : ABSENT;
    return row->count[0] == PRESENT;
}

/* What a line that ends in a checksum says before that; or all of any other line. */
static uint64_t key_without_checksum(Bytes line)
{
    const char *last_space = bytes_find_last(line, ' ');
    const bool has_checksum = last_space && bytes_contain(line, '=');
    return key_of_line(has_checksum ? bytes_slice(line, 0, (size_t)(last_space - line.data)) : line,
                       0);
}

/* Where each checksum has a line of its own, a new line need not be a new package. */
static void find_bare_checksums(LockRecords *records)
{
    const Bytes old = records->text[OLD];
    Tally listed = {0};
    for (size_t i = 0; i < records->count[NEW]; i++) {
        LockRecord *record = &records->records[NEW][i];
        if (record->fate != RECORD_ALONE || record->is_keyed)
            continue;
        for (size_t at = listed.used > 0 ? old.size : 0; at < old.size; at = line_end(old, at))
            must_tally(&listed, key_without_checksum(line_at(old, at)));
        if (tally_find(&listed,
                       key_without_checksum(line_at(records->text[NEW], record->span.begin))))
            record->fate = RECORD_KEPT;
    }
    tally_free(&listed);
}

LockRecords lock_records_read(const LockFormat *format, const Bytes text[SIDES],
                              const ChangeList *changes)
{
    LockRecords records = {format, {text[OLD], text[NEW]}, .matcher = must_have(matcher_new())};
    for (LockPattern pattern = LOCK_NAME; pattern < LOCK_PATTERNS; pattern++)
        if (format->patterns[pattern])
            must_succeed(regex_compile(&records.regexes[pattern], format->patterns[pattern],
                                       (RegexOptions){0}, &(RegexError){""}));
    for (Side side = OLD; side < SIDES; side++) {
        read_side(&records, side, changes);
        records.by_name[side] = must_have(array_new(records.count[side], sizeof(LockRecord *)));
        for (size_t i = 0; i < records.count[side]; i++)
            records.by_name[side][i] = &records.records[side][i];
        qsort(records.by_name[side], records.count[side], sizeof(LockRecord *), by_name);
    }
    pair_records(&records);
    find_bare_checksums(&records);
    for (Side side = OLD; side < SIDES; side++)
        for (size_t i = 0; i < records.count[side]; i++)
            if (records.records[side][i].partner)
                tally_lines(&records.paired_lines,
                            lock_record_text(&records, side, &records.records[side][i]), side,
                            seed_of(side, &records.records[side][i]));
    return records;
}

LockRecord *lock_record_at(const LockRecords *records, Side side, size_t at)
{
    size_t low = 0;
    for (size_t high = records->count[side]; low < high;) {
        const size_t middle = (low + high) / 2;
        if (records->records[side][middle].span.end <= at)
            low = middle + 1;
        else
            high = middle;
    }
    return low < records->count[side] && records->records[side][low].span.begin <= at
               ? &records->records[side][low]
               : NULL;
}

void lock_records_free(LockRecords *records)
{
    for (LockPattern pattern = LOCK_NAME; pattern < LOCK_PATTERNS; pattern++)
        regex_free(records->regexes[pattern]);
    matcher_free(records->matcher);
    tally_free(&records->paired_lines);
    tally_free(&records->old_lines);
    tally_free(&records->searched);
    for (Side side = OLD; side < SIDES; side++) {
        free(records->records[side]);
        free(records->by_name[side]);
    }
}
