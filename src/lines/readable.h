/* Turns a shortest script over lines into one, as short or nearly, that reads better. */
#ifndef PINCER_LINES_READABLE_H
#define PINCER_LINES_READABLE_H

#include "text/change.h"
#include "text/diff_options.h"

/* Weighs again which lines to keep, wherever changes lie close together. */
pincer_status keep_telling_lines(const DiffOptions *options, const Bytes text[SIDES],
                                 ChangeList *changes);

#endif
