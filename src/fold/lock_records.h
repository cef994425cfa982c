/* Reads the records of a lock file that its changes touch, and finds what became of each. */
#ifndef PINCER_FOLD_LOCK_RECORDS_H
#define PINCER_FOLD_LOCK_RECORDS_H

#include "fold/lock_formats.h"
#include "text/change.h"
#include "text/regex.h"

typedef enum { RECORD_ALONE, RECORD_KEPT, RECORD_MOVED } RecordFate;

typedef struct LockRecord {
    Span span;
    Bytes name, version;
    RecordFate fate; /* kept in the same version, moved to another, or added or removed */
    struct LockRecord *partner; /* unless it is alone */
    bool is_odd;                /* a changed line of it is not explained, so all are shown */
    bool has_new_key;           /* it is kept, but listed in another place or for other ranges */
} LockRecord;

typedef struct {
    const LockFormat *format;
    Bytes text[SIDES];
    Regex *regexes[LOCK_PATTERNS];
    Matcher *matcher;
    LockRecord *records[SIDES]; /* in the order of the text */
    size_t count[SIDES], capacity[SIDES];
    LockRecord **by_name[SIDES];
} LockRecords;

LockRecords lock_records_read(const LockFormat *format, const Bytes text[SIDES],
                              const ChangeList *changes);
void lock_records_free(LockRecords *records);

/* NULL if the offset is in none. */
LockRecord *lock_record_at(const LockRecords *records, Side side, size_t at);

/* The first of that side's records with that name, in `by_name`; or the place where it would be. */
size_t lock_first_named(const LockRecords *records, Side side, Bytes name);

/* Whether the line matches. `value` is optional, and gets the first group. */
bool lock_matches(const LockRecords *records, LockPattern pattern, Bytes line, Bytes *value);

#endif
