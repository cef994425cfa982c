/* Reads the records of a lock file that its changes touch, and finds what became of each. */
#ifndef PINCER_FOLD_LOCK_RECORDS_H
#define PINCER_FOLD_LOCK_RECORDS_H

#include "base/tally.h"
#include "fold/lock_formats.h"
#include "text/change.h"
#include "text/regex.h"

typedef enum { RECORD_ALONE, RECORD_KEPT, RECORD_MOVED } RecordFate;

typedef struct LockRecord {
    Span span;
    Bytes name, version;
    RecordFate fate; /* kept in the same version, moved to another, or added or removed */
    struct LockRecord *partner; /* optional */
    bool is_odd;                /* all its changed lines are shown */
    bool is_keyed;              /* its first line only says what it is, and who asks for it */
    bool has_fewer_files;
    bool has_new_key; /* it is kept, but listed in another place or for other ranges */
} LockRecord;

typedef struct {
    const LockFormat *format;
    Bytes text[SIDES];
    Regex *regexes[LOCK_PATTERNS];
    Matcher *matcher;
    LockRecord *records[SIDES]; /* in the order of the text */
    size_t count[SIDES], capacity[SIDES];
    LockRecord **by_name[SIDES];
    Tally paired_lines; /* how often each side of a pair of records has each line */
    Tally old_lines;    /* all of that text's, once they have been asked about */
    Tally searched;     /* what lock_text_has() has answered */
} LockRecords;

LockRecords lock_records_read(const LockFormat *format, const Bytes text[SIDES],
                              const ChangeList *changes);
void lock_records_free(LockRecords *records);

/* NULL if the offset is in none. */
LockRecord *lock_record_at(const LockRecords *records, Side side, size_t at);

/* The first of that side's records with that name, in `by_name`; or the place where it would be. */
size_t lock_first_named(const LockRecords *records, Side side, Bytes name);

static inline Bytes lock_record_text(const LockRecords *records, Side side,
                                     const LockRecord *record)
{
    return span_text(records->text[side], record->span);
}

/* Whether the record's partner has that line of it at least as often. This and the next go by the
 * line without its indent, and without the comma that the last of a list lacks. */
bool lock_partner_has(const LockRecords *records, Side side, const LockRecord *record, Bytes line);
bool lock_had_line(LockRecords *records, Bytes line);

/* Each new question reads the whole text, so after some hundred the answer is no. */
bool lock_text_has(LockRecords *records, Side side, Bytes part);

/* Whether the line matches. `value` is optional, and gets the first group. */
bool lock_matches(const LockRecords *records, LockPattern pattern, Bytes line, Bytes *value);

#endif
