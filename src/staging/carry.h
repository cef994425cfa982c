/* Finds a place of one version of a file in another version. In doubt it finds none. */
#ifndef PINCER_STAGING_CARRY_H
#define PINCER_STAGING_CARRY_H

#include "staging/rewrites.h"

/* Moves rewrites of `from` to the same lines of `to`. False if the texts differ at any of them. */
bool carry_rewrites(Rewrites *rewrites, Bytes from, Bytes to);

/* For each of the changes, whether `other` is the same as `text` at that change's lines of `side`,
 * which is the side that `text` is. The caller frees the result. */
bool *carry_changes(const ChangeList *changes, Side side, Bytes text, Bytes other);

/* Makes the edits that lead from `before` to `after` in `actual`. That is `before` with other line
 * ends, or with more in it than a clean filter lets through, and all of this is kept. False if it
 * cannot be told where an edit belongs. */
bool carry_edits(Bytes before, Bytes after, Bytes actual, Content *result);

/* The line of `to` that is nearest to that line of `from`. Both count from 0. */
size_t carry_line(Bytes from, Bytes to, size_t line);

#endif
