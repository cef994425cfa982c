#include "fold/lock_records.h"

#include "base/array.h"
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

static int compare_bytes(Bytes a, Bytes b)
{
    const int order = memcmp(a.data, b.data, MIN(a.size, b.size));
    return order != 0 ? order : compare_numbers(a.size, b.size);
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

typedef enum { LIKE_IN_ALL, LIKE_IN_KEY, LIKE_IN_VERSION, LIKE_IN_NAME, LIKENESSES } Likeness;

static bool are_like(const LockRecords *records, const LockRecord *old, const LockRecord *new,
                     Likeness likeness)
{
    const Bytes old_text = bytes_slice(records->text[OLD], old->span.begin, old->span.end);
    const Bytes new_text = bytes_slice(records->text[NEW], new->span.begin, new->span.end);
    return likeness == LIKE_IN_NAME ||
           (bytes_equal(old->version, new->version) &&
            (likeness == LIKE_IN_VERSION ||
             (likeness == LIKE_IN_ALL ? bytes_equal(old_text, new_text)
                                      : bytes_equal(line_at(old_text, 0), line_at(new_text, 0)))));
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
                old->fate = new->fate = likeness == LIKE_IN_NAME ? RECORD_MOVED : RECORD_KEPT;
                new->has_new_key = likeness == LIKE_IN_VERSION;
            }
        }
    }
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
    for (Side side = OLD; side < SIDES; side++) {
        free(records->records[side]);
        free(records->by_name[side]);
    }
}
