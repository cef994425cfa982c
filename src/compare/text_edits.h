/* Small edits for an editor's buffer, and their places as the Language Server Protocol counts. */
#ifndef PINCER_COMPARE_TEXT_EDITS_H
#define PINCER_COMPARE_TEXT_EDITS_H

#include "text/diff_options.h"

/* Fills the empty `edits` with byte offsets, as pincer_edit_text() describes them. The caller frees
 * it whatever the status. */
pincer_status find_text_edits(const DiffOptions *options, const Bytes text[SIDES],
                              ChangeList *edits);

/* Joins the changes that lie closest until `most` are left, so that they take in the least. */
pincer_status join_down_to(ChangeList *edits, size_t most);

/* The last two members start as zero. */
typedef struct {
    const Vector *vector;
    Bytes text;
    pincer_columns columns;
    size_t offset;
    pincer_position position;
} Locator;

/* Ask in rising order. */
pincer_position locate_offset(Locator *locator, size_t offset);

#endif
