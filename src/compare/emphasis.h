/* The words that changed inside changed lines. A view asks for them only when it is about to draw
 * those lines, so they are kept apart from the comparison. */
#ifndef PINCER_COMPARE_EMPHASIS_H
#define PINCER_COMPARE_EMPHASIS_H

#include "compare/comparison.h"

/* Zero is for lines that have not been looked into. */
typedef struct {
    ChangeList words;   /* the changes inside changed lines */
    Marks edits[SIDES]; /* the text of those that are edits */
    ChangeList pairs;   /* each of an old line and the new line that it became */
    bool is_found;
} Emphasis;

/* Whether the changes may be asked for a few at a time. */
bool emphasis_can_be_split(const DiffOptions *options);

/* Returns `options` with the budget of the whole comparison settled, so that a few changes at a
 * time get the emphasis that they would get together. */
DiffOptions emphasis_split_options(const Comparison *comparison, const DiffOptions *options);

/* Fills the empty `emphasis` for `blocks`, which are changes of a comparison by lines. What is
 * beyond the budget or the memory becomes a CHANGE_UNSEARCHED in `words`, and so does a block that
 * is one already. Call emphasis_free() whatever the status. */
pincer_status emphasis_find(Emphasis *emphasis, const Comparison *comparison,
                            const DiffOptions *options, ChangeList blocks);

/* The same for all the changes together. */
pincer_status emphasis_find_all(Emphasis *emphasis, const Comparison *comparison,
                                const DiffOptions *options);
void emphasis_free(Emphasis *emphasis);

/* Fills the empty `pieces` with those that differ in a pair of huge lines, at least one, each with
 * some equal text around it. Neighbours are joined up to `most_bytes`. They can be emphasised as if
 * they were lines. This spends the budget: a piece that is beyond it is a CHANGE_UNSEARCHED. */
pincer_status emphasis_cut_lines(const Comparison *comparison, const DiffOptions *options,
                                 const Change *lines, size_t most_bytes, ChangeList *pieces);

#endif
