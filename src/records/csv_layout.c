/* Each dialect is tried on the first rows. The best has a row with the names that the user gave;
 * or else the most rows of one width. */
#include "records/csv_layout.h"

#include <stdlib.h>

enum { ROWS_TRIED = 40, BYTES_TRIED = 1 << 20 };

typedef struct {
    size_t start, width, filled, names;
} TriedRow;

typedef struct {
    CsvLayout layout;
    size_t score[3]; /* from the weightiest on */
} Trial;

static size_t count_names(Bytes text, const Record *row, Words lists)
{
    size_t count = 0;
    for (size_t i = 0; i < lists.count; i++) {
        Bytes rest = bytes_of(lists.items[i]);
        for (Bytes name; next_column_name(&rest, &name);) {
            bool is_there = false;
            for (size_t j = 0; j < row->count && !is_there; j++)
                is_there = label_has_name(label_in(text, &row->fields[j]), name, lists.items[i]);
            /* A number may be meant as a place, and any row may have it. */
            count += is_there && strspn(name.data, "0123456789") < name.size;
        }
    }
    return count;
}

static size_t try_rows(Bytes text, size_t at, const Dialect *dialect, const RecordRules *rules,
                       TriedRow rows[ROWS_TRIED])
{
    Record row = {0};
    size_t count = 0;
    while (count < ROWS_TRIED && read_cells(text, dialect, &at, &row)) {
        if (bytes_start_with(span_text(text, row.span), "sep="))
            continue;
        rows[count] = (TriedRow){row.span.begin, row.count,
                                 .names = count_names(text, &row, rules->keys.words) +
                                          count_names(text, &row, rules->ignored.words)};
        for (size_t i = 0; i < row.count; i++)
            rows[count].filled += label_in(text, &row.fields[i]).size > 0;
        count++;
    }
    free(row.fields);
    return count;
}

static Trial try_dialect(Bytes text, size_t start, Dialect dialect, const RecordRules *rules)
{
    TriedRow rows[ROWS_TRIED];
    const size_t count = try_rows(text, start, &dialect, rules, rows);
    size_t width = 1;
    size_t most_alike = 0;
    const TriedRow *named = rows;
    for (const TriedRow *row = rows; row < rows + count; row++) {
        size_t alike = 0;
        for (size_t i = 0; i < count && row->width > 1; i++)
            alike += rows[i].width == row->width;
        width = alike > most_alike ? row->width : width;
        most_alike = MAX(most_alike, alike);
        named = row->names > named->names ? row : named;
    }
    if (count == 0)
        return (Trial){.layout = {dialect, text.size, false}};
    /* A title has few cells, even if a spreadsheet has padded it. */
    const TriedRow *first = rows;
    while (first < rows + count && 2 * first->filled <= width)
        first++;
    first = named->names > 0 ? named : first < rows + count ? first : rows;
    return (Trial){{dialect, first->start, named->names > 0}, {named->names, most_alike, width}};
}

static bool is_better(const Trial *trial, const Trial *best)
{
    for (size_t i = 0; i < COUNT_OF(trial->score); i++)
        if (trial->score[i] != best->score[i])
            return trial->score[i] > best->score[i];
    return false;
}

static bool is_padded(Bytes line, char separator)
{
    size_t count = 0;
    for (size_t at = 0; at < line.size; at++) {
        if (line.data[at] == separator && !has_byte_at(line, at + 1, ' '))
            return false;
        count += line.data[at] == separator;
    }
    return count > 0;
}

CsvLayout find_csv_layout(Bytes whole, size_t start, const RecordRules *rules)
{
    const Bytes text = bytes_slice(whole, 0, MIN(whole.size, BYTES_TRIED));
    const Bytes first_line = line_content(line_at(text, start));
    const bool has_apostrophes =
        bytes_start_with(first_line, "'") && bytes_end_with(first_line, "'");
    Dialect dialect = {.quote = has_apostrophes ? '\'' : '"',
                       .newline =
                           bytes_contain(text, '\r') && !bytes_contain(text, '\n') ? '\r' : '\n'};
    Trial best = {0};
    for (const char *separator = ",;\t|"; *separator; separator++) {
        dialect.separator = *separator;
        const Trial trial = try_dialect(text, start, dialect, rules);
        best = *separator == ',' || is_better(&trial, &best) ? trial : best;
    }
    best.layout.dialect.is_padded =
        is_padded(line_at(text, best.layout.first_row), best.layout.dialect.separator);
    return best.layout;
}
