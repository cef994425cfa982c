/* Tidies a script over words so that its changes read as phrases. */
#ifndef PINCER_WORDS_PHRASES_H
#define PINCER_WORDS_PHRASES_H

#include "text/word_split.h"

/* Slides added and removed words to the strongest breaks in the text. The size stays the same. */
void phrases_slide(const Tokens words[SIDES], Range range);

/* Marks as changed the few words that two rewritten passages share by chance. */
pincer_status phrases_drop_chance_matches(const Tokens words[SIDES], WordPreset preset,
                                          Range range);

/* A guessed script can be out of step. Once its chance matches are dropped, the sides of a change
 * may start or end with many equal words, and this keeps those. A merge must not call it, since it
 * would undo the widening of an edit that could stand in several places. */
void phrases_keep_equal_ends(const Vector *vector, Range range);

#endif
