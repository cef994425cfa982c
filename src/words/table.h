/* Compares the rows of two versions of a CSV file, cell by cell. */
#ifndef PINCER_WORDS_TABLE_H
#define PINCER_WORDS_TABLE_H

#include "base/marks.h"
#include "text/diff_options.h"
#include "text/sketch.h"

/* Zero is empty. */
typedef struct {
    const Bytes *text;
    char separator[SIDES];
    size_t header[SIDES]; /* where that row starts */
    Index columns[SIDES];
    Index *counterpart[SIDES]; /* of each column, or NO_PARTNER; NULL if nothing tells */
    Marks claims[SIDES];       /* the text by which a changed row is found on the other side */
} Table;

/* `blocks` are the changed lines. Call table_free() whatever the status. */
pincer_status table_read(Table *table, const DiffOptions *options, const Bytes text[SIDES],
                         const ChangeList *blocks);
void table_free(Table *table);

/* Its context is a Table. */
LineCutter cut_into_cells;

/* Whether each of two rows has the columns of its header. */
bool table_fits(const Table *table, const Extent rows[SIDES]);

/* Of one row: hashes of the cells that both sides have, with its line end; and of the others. */
typedef struct {
    uint64_t shared, own;
    Span first_own; /* the first of those others */
} RowDigest;

/* False unless the row has the columns of its header. */
bool table_digest_row(const Table *table, Side side, Span row, RowDigest *digest);

/* The name of that column, as the header has it. */
Bytes table_column_name(const Table *table, Side side, Index column);

/* Appends the changes, with byte offsets only, between two rows that fit. If a row is shown whole
 * and has an edit, other quotes, spaces or separators are a CHANGE_PADDING, so that the edit stands
 * out. */
pincer_status table_compare_rows(const Table *table, const Extent rows[SIDES], bool is_shown_whole,
                                 ChangeList *changes);

#endif
