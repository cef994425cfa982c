/* Reads portions as rows. */
#ifndef PINCER_ROWS_ROWS_H
#define PINCER_ROWS_ROWS_H

#include "rows/portions.h"
#include "rows/row.h"

/* Finds the emphasis of the portion's changes, and calls `handle` for each of its rows. Several
 * portions may be read at once, even while the next is being cut. */
pincer_status portion_read(Rows *rows, const Portion *portion, RowHandler *handle, void *context);

/* The same, for a caller that keeps copies of the rows. They refer to the emphasis, which it puts
 * in the empty `kept` for the caller to free, whatever the status. */
pincer_status portion_read_keeping(Rows *rows, const Portion *portion, Emphasis *kept,
                                   RowHandler *handle, void *context);

/* The same for any row that follows the last portion, once all have been read. */
void rows_read_end(Rows *rows, RowHandler *handle, void *context);

#endif
