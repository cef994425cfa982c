/* Looks inside the words of a diff, where they are too long to tell what changed. */
#ifndef PINCER_WORDS_REFINE_H
#define PINCER_WORDS_REFINE_H

#include "text/change.h"
#include "text/tokens.h"

/* Both work on the changes from `first` on. */

/* Narrows MAX_«OPEN_FILES» and the like to the parts of the name that differ. */
void refine_names(const Bytes text[SIDES], ChangeList *changes, size_t first);

/* In an opaque run, or any as long, narrows changes to the byte and joins those that only chance
 * parts. */
void refine_opaque_runs(const Bytes text[SIDES], ChangeList *changes, size_t first);

#endif
