/* Splits a text into records, and each into its fields. What a reader cannot make sense of is a
 * record too, so nothing is dropped. */
#ifndef PINCER_RECORDS_READER_H
#define PINCER_RECORDS_READER_H

#include "records/columns.h"

typedef struct {
    Column *column;
    Span value;
    bool has_escapes; /* it could be written in other ways, so the reader must unescape it */
    uint64_t hash;    /* see digest.h */
} Field;

/* Zero is ready for use, and it can be used again and again. */
typedef struct {
    Span span;   /* without its line end */
    Bytes table; /* its name, in a file that has several */
    uint64_t table_hash;
    Field *fields;
    size_t count, capacity;
    uint64_t key, content; /* see digest.h */
    bool has_key;
} Record;

typedef enum { RECORDS_OF_LINES, RECORDS_OF_CSV, RECORDS_OF_JSON, RECORDS_OF_SQL } RecordFormat;

typedef struct Reader Reader;

/* One thread at a time may use it. */
struct Reader {
    Bytes text;
    size_t start; /* of the first record */
    Columns columns;
    Span header;         /* empty if the columns are not named at the top */
    bool has_statements; /* as its records that are of no table; their order always counts */

    /* Reads the first record from `*at` on, and moves past it. False at the end. `*at` is `start`,
     * or the end of the last record, or the start of any that has been read. */
    bool (*read)(Reader *reader, size_t *at, Record *record);
    /* Writes the one spelling of a value, which is no longer than any other. Returns its size. */
    size_t (*unescape)(const Reader *reader, Bytes value, char *plain);
    void (*close)(void *own); /* optional */
    void *own;
};

/* Each finishes readers that have their text, their start and their rules. */
void csv_readers_open(Reader readers[SIDES]);
void json_reader_open(Reader *reader);
void sql_reader_open(Reader *reader);

/* Whether it is plainly JSON Lines, or an array of objects. */
bool starts_with_objects(Bytes text);

void readers_open(Reader readers[SIDES], const Bytes text[SIDES], RecordFormat format,
                  const RecordRules *rules);
void reader_close(Reader *reader);

/* The line at `*at`, as a record of one field. */
bool read_line_record(Reader *reader, size_t *at, Record *record);

void record_grow(Record *record);

static inline void record_start(Record *record, size_t at)
{
    record->span.begin = at;
    record->table = bytes_of("");
    record->table_hash = record->count = 0;
}

static inline void record_add(Record *record, Column *column, Span value, bool has_escapes)
{
    if (record->count == record->capacity)
        record_grow(record);
    record->fields[record->count++] = (Field){column, value, has_escapes, 0};
}

#endif
