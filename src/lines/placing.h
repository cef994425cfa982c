/* The last steps of a diff by lines, which put each change where it reads best. */
#ifndef PINCER_LINES_PLACING_H
#define PINCER_LINES_PLACING_H

#include "text/change.h"
#include "text/diff_options.h"

/* Slides the changes. If `may_choose`, it also separates whole records from the edits beside
 * them, and takes lines that are the same on both sides off the ends of each change. */
pincer_status place_changes(const DiffOptions *options, const Bytes text[SIDES], bool may_choose,
                            ChangeList *changes);

#endif
