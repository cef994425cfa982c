/* What the format and the screen ask of each step: how to compare, and how to lay a file out. */
#ifndef PINCER_SCREEN_SHOWING_H
#define PINCER_SCREEN_SHOWING_H

#include "screen/look.h"

CompareRules compare_rules_for(Session *session);

/* A setting never makes a patch less than a patch, nor changes what a program reads. */
FoldsWanted folds_wanted(const Session *session);

Layout layout_for(const Session *session, FilePair *pair, const Part *part);

/* Whether the texts get two columns, on a screen of that width. */
bool has_two_columns(const Session *session, const Comparison *comparison, size_t width);

/* Draws the hunks of one part in the view that the session calls for, or in `view` if that is not
 * NULL. If that fails, so has the pair. */
void draw_part(const Session *session, Painter *painter, const RowView *view, Layout layout,
               FilePair *pair, const Part *part);

#endif
