/* A landmark is a sampled passage that each side has just once. The longest chain of them that runs
 * down both sides gives a rough alignment of the whole, however much was added or moved. */
#ifndef PINCER_LINES_LANDMARKS_H
#define PINCER_LINES_LANDMARKS_H

#include "lines/passages.h"

/* Lists in the empty `gaps` what is left of `middle` when the equal text around each link of that
 * chain is cut out. `passages` is the sample of `middle`, whose lines need not be counted. */
pincer_status cut_at_landmarks(const SearchOptions *options, const Bytes text[SIDES], Gap middle,
                               const Passages *passages, GapList *gaps);

#endif
