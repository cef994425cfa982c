/* How a table was saved: its dialect, and which row names its columns. */
#ifndef PINCER_RECORDS_CSV_LAYOUT_H
#define PINCER_RECORDS_CSV_LAYOUT_H

#include "records/csv_cells.h"

typedef struct {
    Dialect dialect;
    size_t first_row; /* below any title; it may be a header */
    bool has_names;   /* that row has a column that the rules name */
} CsvLayout;

CsvLayout find_csv_layout(Bytes whole, size_t start, const RecordRules *rules);

/* A cell of a header, without any spaces around it. */
static inline Bytes label_in(Bytes text, const Field *cell)
{
    return bytes_trim(span_text(text, cell->value));
}

#endif
