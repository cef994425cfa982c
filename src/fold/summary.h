/* The folds in words, for people and for programs. */
#ifndef PINCER_FOLD_SUMMARY_H
#define PINCER_FOLD_SUMMARY_H

#include "fold/fold.h"
#include "render/painter.h"

/* Each line wraps at `width`. */
void paint_fold_summary(Painter *painter, const Folds *folds, size_t width);

/* Such as "⋯ 3 changes folded", for a file of which some or all are. */
typedef struct {
    char text[sizeof "⋯ 18446744073709551615 more changes folded"];
} FoldNote;
FoldNote fold_note(size_t folded, bool shows_others);

/* One line; docs/reference/formats.md has the schema. */
void write_folds_as_json(Output *out, const Folds *folds);

#endif
