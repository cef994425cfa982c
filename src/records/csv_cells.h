/* The cells of CSV and TSV. */
#ifndef PINCER_RECORDS_CSV_CELLS_H
#define PINCER_RECORDS_CSV_CELLS_H

#include "records/reader.h"

typedef struct {
    char separator, quote, newline;
    bool is_padded; /* spaces follow each separator */
} Dialect;

/* Reads the first row from `*at` on that has anything in it, and moves past it. Its fields have no
 * columns yet. False at the end. */
bool read_cells(Bytes text, const Dialect *dialect, size_t *at, Record *row);

#endif
