/* The last steps of a diff by lines, which put each change where it reads best. */
#ifndef PINCER_LINES_PLACING_H
#define PINCER_LINES_PLACING_H

#include "text/change.h"
#include "text/diff_options.h"

/* Slides the changes. If `may_choose`, it also parts records from edits, and keeps lines that have
 * come to face their equals. */
pincer_status place_changes(const DiffOptions *options, const Bytes text[SIDES], bool may_choose,
                            ChangeList *changes);

#endif
