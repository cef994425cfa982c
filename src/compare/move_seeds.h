/* Finds what much removed text has in common with much added text, without cutting it all into
 * words. A short piece may be missed. */
#ifndef PINCER_COMPARE_MOVE_SEEDS_H
#define PINCER_COMPARE_MOVE_SEEDS_H

#include "base/marks.h"
#include "core/search.h"
#include "text/change.h"

/* Lists stretches that are the same on both sides but for white space, in the order of the old
 * text. None leaves the one of `within` that it starts in. */
pincer_status grow_from_seeds(const SearchOptions *search, const Bytes text[SIDES],
                              const Marks within[SIDES], ChangeList *common);

#endif
