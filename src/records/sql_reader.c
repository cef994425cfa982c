/* A dump. Each row of an INSERT is a record, whichever statement it is in, and so is every other
 * line. Columns have the names that the INSERT gives them, or else the CREATE TABLE. */
#include "base/array.h"
#include "base/hash.h"
#include "language/word_list.h"
#include "os/die.h"
#include "records/reader.h"
#include "text/identifier.h"

enum { LONGEST_HEAD = 1 << 16 }; /* bytes of an INSERT before its rows, or of a CREATE TABLE */
#define BROKEN SIZE_MAX          /* in place of an offset */

typedef struct {
    Bytes name;
    Bytes label;   /* the name, or after an unusual verb all up to there */
    uint64_t hash; /* of the verb and the name */
    Column **columns;
    size_t count;
} Table;

/* Rows that follow each other, in any number of statements with the same head. */
typedef struct {
    Span span;
    Bytes head;
    Table table;
} Rows;

typedef struct {
    bool has_backslashes; /* as escapes in strings, which is MySQL's way */
    Rows *rows;
    size_t count, capacity;
    Tally
        created; /* for each table's name, the high and low half of where its columns are listed */
    size_t furthest; /* all before this has been read */
    size_t next_row; /* of the statement that is being read, or zero */
} Dump;

static bool is_quote(char byte)
{
    return byte == '\'' || byte == '"' || byte == '`';
}

/* A doubled quote reads as two strings in a row, which comes to the same. */
static size_t skip_quoted(const Dump *dump, Bytes text, size_t at)
{
    const char quote = text.data[at];
    for (at++; at < text.size && text.data[at] != quote; at++)
        at += dump->has_backslashes && text.data[at] == '\\';
    return at < text.size ? at + 1 : BROKEN;
}

/* Adds the items of the list in brackets at `at` as fields, and returns its end. */
static size_t add_items(const Dump *dump, Bytes text, size_t at, Record *list)
{
    size_t start = ++at;
    for (size_t depth = 0; at < text.size;) {
        const char byte = text.data[at];
        if (depth == 0 && (byte == ',' || byte == ')')) {
            const Bytes item = bytes_trim(bytes_slice(text, start, at));
            start = (size_t)(item.data - text.data);
            record_add(list, NULL, (Span){start, start + item.size}, false);
            start = at + 1;
        }
        if (byte == ';' || (byte == ')' && depth-- == 0))
            return byte == ';' ? BROKEN : at + 1;
        depth += byte == '(';
        at = is_quote(byte) ? skip_quoted(dump, text, at) : at + 1;
    }
    return BROKEN;
}

/* A name that may be quoted, or have a schema's before it. */
static Bytes take_name(const Dump *dump, Bytes text, size_t *at)
{
    const size_t start = *at = skip_space(text, *at);
    while (*at < text.size && !is_space(text.data[*at]) && text.data[*at] != '(')
        *at = is_quote(text.data[*at]) ? MIN(skip_quoted(dump, text, *at), text.size) : *at + 1;
    Bytes name = bytes_slice(text, start, *at);
    const bool is_quoted = name.size > 2 && (is_quote(name.data[0]) || name.data[0] == '[');
    return is_quoted && !bytes_contain(name, '.') ? bytes_slice(name, 1, name.size - 1) : name;
}

static void name_columns(Reader *reader, size_t list, Table *table)
{
    const Bytes text = bytes_slice(reader->text, 0, MIN(reader->text.size, list + LONGEST_HEAD));
    Record items = {0};
    add_items(reader->own, text, list, &items);
    table->columns = must_have(array_new(items.count, sizeof(Column *)));
    for (size_t i = 0; i < items.count; i++) {
        Span item = items.fields[i].value;
        const bool is_quoted = is_quote(text.data[item.begin]);
        const Bytes name = take_name(reader->own, bytes_slice(text, 0, item.end), &item.begin);
        if (!is_quoted && list_has("primary unique constraint foreign check", name))
            break;
        table->columns[table->count++] = column_labelled(&reader->columns, name);
    }
    free(items.fields);
}

/* Moves past those of the words in `list` that come next, and returns whether there were any. */
static bool take_words(Bytes text, size_t *at, const char *list)
{
    const size_t start = *at;
    for (size_t end = *at;; *at = end) {
        end = skip_space(text, end);
        if (end == text.size || !is_ascii_letter(text.data[end]) ||
            !list_has(list, next_name(text, &end)))
            return *at > start;
    }
}

static void note_creation(Dump *dump, Bytes text, size_t at)
{
    if (!take_words(text, &at, "create") || !take_words(text, &at, "table unlogged if not exists"))
        return;
    const Bytes name = take_name(dump, text, &at);
    at = skip_space(text, at);
    if (!has_byte_at(text, at, '('))
        return;
    TallyRow *row = must_tally(&dump->created, hash_bytes(name, 0));
    row->count[0] = (uint32_t)((uint64_t)at >> 32);
    row->count[1] = (uint32_t)at;
}

static void add_rows(Reader *reader, Rows rows, size_t list)
{
    Dump *dump = reader->own;
    const TallyRow *created = tally_find(&dump->created, hash_bytes(rows.table.name, 0));
    if (list > 0 || created)
        name_columns(reader,
                     list > 0 ? list : (uint64_t)created->count[0] << 32 | created->count[1],
                     &rows.table);
    dump->rows = must_have(array_grow(dump->rows, &dump->capacity, dump->count + 1, sizeof rows));
    dump->rows[dump->count++] = rows;
}

/* If an INSERT with rows starts at `start`, returns where the first is. Otherwise it is zero. */
static size_t read_head(Reader *reader, size_t start)
{
    Dump *dump = reader->own;
    const Bytes text = bytes_slice(reader->text, 0, MIN(reader->text.size, start + LONGEST_HEAD));
    const Rows *last = dump->count > 0 ? &dump->rows[dump->count - 1] : NULL;
    if (last && last->span.end == start && last->head.size <= text.size - start &&
        bytes_equal(bytes_slice(text, start, start + last->head.size), last->head) &&
        has_byte_at(text, start + last->head.size, '('))
        return start + last->head.size;
    size_t at = start;
    if (!list_starts("insert_ replace_", bytes_slice(text, at, text.size)))
        return 0;
    take_words(text, &at, "insert replace or ignore into");
    const Bytes verb = bytes_slice(text, start, at);
    const bool is_usual = verb.size == strlen("INSERT INTO");
    Table table = {.name = take_name(dump, text, &at)};
    table.label = is_usual && table.name.size > 0 ? table.name : bytes_slice(text, start, at);
    table.hash = hash_bytes(table.name, is_usual ? 0 : hash_bytes(verb, 0));
    const size_t list = has_byte_at(text, skip_space(text, at), '(') ? skip_space(text, at) : 0;
    Record names = {0};
    at = list > 0 ? MIN(add_items(dump, text, list, &names), text.size) : at;
    free(names.fields);
    if (!take_words(text, &at, "values overriding system value") ||
        !has_byte_at(text, skip_space(text, at), '('))
        return 0;
    at = skip_space(text, at);
    add_rows(reader, (Rows){{start, start}, bytes_slice(text, start, at), table}, list);
    return at;
}

/* Returns the end of the row. */
static size_t read_row(Reader *reader, const Table *table, size_t at, Record *record)
{
    record_start(record, at);
    record->span.end = add_items(reader->own, reader->text, at, record);
    record->table = table->label;
    record->table_hash = table->hash;
    for (size_t i = 0; i < record->count; i++)
        record->fields[i].column =
            i < table->count ? table->columns[i] : column_at(&reader->columns, i);
    return record->span.end;
}

/* Those that hold an offset that has been read, or NULL. */
static const Rows *rows_at(const Dump *dump, size_t at)
{
    size_t low = 0;
    for (size_t high = dump->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (dump->rows[middle].span.end <= at)
            low = middle + 1;
        else
            high = middle;
    }
    return low < dump->count && dump->rows[low].span.begin <= at ? &dump->rows[low] : NULL;
}

/* Returns where the next record starts, after the row that ends at `end`. */
static size_t pass_row(Dump *dump, Bytes text, size_t end)
{
    const size_t mark = skip_space(text, end);
    const size_t next = skip_space(text, MIN(mark + 1, text.size));
    dump->next_row = has_byte_at(text, mark, ',') && has_byte_at(text, next, '(') ? next : 0;
    return dump->rows[dump->count - 1].span.end =
               dump->next_row > 0 || has_byte_at(text, mark, ';') ? next : mark;
}

/* If a row is broken, where strings end cannot be told any more, and the rest goes by lines. */
static bool read_onward(Reader *reader, size_t *at, Record *record)
{
    Dump *dump = reader->own;
    const size_t row = dump->next_row > 0 ? dump->next_row : read_head(reader, *at);
    const size_t end =
        row > 0 ? read_row(reader, &dump->rows[dump->count - 1].table, row, record) : 0;
    if (row > 0 && end != BROKEN) {
        dump->furthest = *at = pass_row(dump, reader->text, end);
        return true;
    }
    note_creation(dump,
                  bytes_slice(reader->text, 0, line_end(reader->text, line_end(reader->text, *at))),
                  *at);
    const bool has_line = read_line_record(reader, at, record);
    dump->furthest = end == BROKEN ? SIZE_MAX : *at;
    return has_line;
}

static bool read_record(Reader *reader, size_t *at, Record *record)
{
    const Dump *dump = reader->own;
    if (*at >= dump->furthest)
        return *at < reader->text.size && read_onward(reader, at, record);
    const Rows *rows = rows_at(dump, *at);
    if (rows)
        *at = read_row(reader, &rows->table, *at, record);
    return rows || read_line_record(reader, at, record);
}

static void close_dump(void *own)
{
    Dump *dump = own;
    for (size_t i = 0; i < dump->count; i++)
        free(dump->rows[i].table.columns);
    free(dump->rows);
    tally_free(&dump->created);
    free(dump);
}

void sql_reader_open(Reader *reader)
{
    const Bytes top = bytes_slice(reader->text, 0, MIN(reader->text.size, LONGEST_HEAD));
    Dump *dump = reader->own = must_have(calloc(1, sizeof *dump));
    dump->has_backslashes = list_find("into_` table_` mysql_dump mariadb_dump", top) < top.size &&
                            !bytes_start_with(top, "PRAGMA");
    reader->has_statements = true;
    reader->read = read_record;
    reader->close = close_dump;
}
