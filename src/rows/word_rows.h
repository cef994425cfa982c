/* Reads a hunk of a comparison by words as rows. */
#ifndef PINCER_ROWS_WORD_ROWS_H
#define PINCER_ROWS_WORD_ROWS_H

#include "rows/row.h"

/* Gives a ROW_WORDS for each line. A move may start in the middle of one, so its note comes below
 * the line in which it ends. */
pincer_status read_word_rows(const HunkView *hunk, RowHandler *handle, void *context);

/* A remark if the hunk reaches the end and only one side has a final newline; or else NULL. */
const char *final_newline_note(const HunkView *hunk);

#endif
