#include "records/reader.h"

#include "base/array.h"
#include "os/die.h"

void record_grow(Record *record)
{
    record->fields =
        must_have(array_grow(record->fields, &record->capacity, record->count + 1, sizeof(Field)));
}

bool read_line_record(Reader *reader, size_t *at, Record *record)
{
    if (*at == reader->text.size)
        return false;
    record_start(record, *at);
    *at = line_end(reader->text, *at);
    record->span.end = *at - starts_line(reader->text, *at);
    record_add(record, reader->columns.items[0], record->span, false);
    return true;
}

void readers_open(Reader readers[SIDES], const Bytes text[SIDES], RecordFormat format,
                  const RecordRules *rules)
{
    for (Side side = OLD; side < SIDES; side++) {
        Reader *reader = &readers[side];
        *reader = (Reader){text[side], utf8_bom_size(text[side]), .columns.rules = rules,
                           .read = read_line_record};
        column_labelled(&reader->columns, bytes_of(""));
        if (format == RECORDS_OF_JSON)
            json_reader_open(reader);
        else if (format == RECORDS_OF_SQL)
            sql_reader_open(reader);
    }
    if (format == RECORDS_OF_CSV)
        csv_readers_open(readers);
}

void reader_close(Reader *reader)
{
    if (reader->close)
        reader->close(reader->own);
    columns_free(&reader->columns);
}
