/* Columns are known by their names, so their order does not matter. A cell that is empty is the
 * same as none. */
#include "base/array.h"
#include "os/die.h"
#include "records/csv_layout.h"

typedef struct {
    Dialect dialect;
    Column **named; /* for each cell of the header */
    size_t width;
} Table;

static bool read_row(Reader *reader, size_t *at, Record *row)
{
    const Table *table = reader->own;
    if (!read_cells(reader->text, &table->dialect, at, row))
        return false;
    for (size_t i = 0; i < row->count; i++)
        row->fields[i].column = i < table->width ? table->named[i] : column_at(&reader->columns, i);
    return true;
}

/* A line break in a cell is the same whichever line ends the file has. */
static size_t unescape(const Reader *reader, Bytes value, char *plain)
{
    const char quote = ((const Table *)reader->own)->dialect.quote;
    size_t size = 0;
    for (size_t at = 0; at < value.size; at++) {
        at += value.data[at] == '\\' && has_byte_at(value, at + 1, quote) &&
              !has_byte_at(value, at + 2, quote);
        const char byte = value.data[at];
        at += (byte == quote && has_byte_at(value, at + 1, quote)) ||
              (byte == '\r' && has_byte_at(value, at + 1, '\n'));
        plain[size++] = (char)(byte == '\r' ? '\n' : byte);
    }
    return size;
}

static void close_table(void *own)
{
    free(((Table *)own)->named);
    free(own);
}

static Column *column_of_header(Columns *columns, Bytes label, size_t place)
{
    const size_t known = columns->count;
    Column *column = label.size > 0 ? column_labelled(columns, label) : NULL;
    /* One with no name, or with another's, goes by its place. */
    return columns->count > known ? column : column_at(columns, place);
}

static void take_header(Reader *reader, const Record *row, size_t end)
{
    Table *table = reader->own;
    size_t width = row->count;
    while (width > 0 && label_in(reader->text, &row->fields[width - 1]).size == 0)
        width--;
    table->named = must_have(array_new(width, sizeof(Column *)));
    for (; table->width < width; table->width++)
        table->named[table->width] = column_of_header(
            &reader->columns, label_in(reader->text, &row->fields[table->width]), table->width);
    reader->header = row->span;
    reader->start = end;
}

/* Whether neither row has a number, but for years, and one has all the cells of the other. */
static bool are_headers(const Reader readers[SIDES], const Record rows[SIDES])
{
    Columns all = {.rules = &(RecordRules){0}};
    bool has_number = false;
    size_t most = 0;
    for (Side side = OLD; side < SIDES; side++) {
        size_t count = 0;
        for (size_t i = 0; i < rows[side].count; i++) {
            const Bytes label = label_in(readers[side].text, &rows[side].fields[i]);
            size_t digits = 0;
            for (size_t at = 0; at < label.size; at++)
                digits += is_digit(label.data[at]);
            const bool is_year = i > 0 && digits == strlen("2000") && digits == label.size &&
                                 (bytes_start_with(label, "19") || bytes_start_with(label, "20"));
            has_number |= digits > 0 && digits == count_letters(label) && !is_year;
            count += label.size > 0 && column_labelled(&all, label);
        }
        most = MAX(most, count);
    }
    const bool are_alike = all.count <= most;
    columns_free(&all);
    return are_alike && !has_number;
}

static bool names_a_place(const RecordRules *rules, size_t width)
{
    const Words names = rules->keys.words.count > 0 ? rules->keys.words : rules->ignored.words;
    return names.count > 0 && is_digit(names.items[0][0]) &&
           strtoul(names.items[0], NULL, 10) <= width;
}

/* With no header, every row is a record, and so nothing is taken for a title. */
void csv_readers_open(Reader readers[SIDES])
{
    Record rows[SIDES] = {0};
    size_t ends[SIDES];
    bool has_names = false;
    for (Side side = OLD; side < SIDES; side++) {
        Reader *reader = &readers[side];
        const CsvLayout layout =
            find_csv_layout(reader->text, reader->start, reader->columns.rules);
        Table *table = reader->own = must_have(calloc(1, sizeof *table));
        table->dialect = layout.dialect;
        reader->read = read_row;
        reader->unescape = unescape;
        reader->close = close_table;
        has_names |= layout.has_names;
        ends[side] = layout.first_row;
        if (!read_cells(reader->text, &layout.dialect, &ends[side], &rows[side]))
            rows[side].count = 0;
    }
    const bool by_place =
        !has_names && names_a_place(readers->columns.rules, MAX(rows[OLD].count, rows[NEW].count));
    const bool has_headers = has_names || (!by_place && are_headers(readers, rows));
    for (Side side = OLD; side < SIDES; side++) {
        if (has_headers && rows[side].count > 0)
            take_header(&readers[side], &rows[side], ends[side]);
        free(rows[side].fields);
    }
}
