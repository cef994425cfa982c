/* A package's new record is mostly hashes, numbers and the words that all records have. This finds
 * the lines that say more: those with a word that is nowhere else in the file. */
#ifndef PINCER_FOLD_LOCK_WORDS_H
#define PINCER_FOLD_LOCK_WORDS_H

#include "fold/lock_records.h"

/* Counts the words of the packages that are added or moved. The caller frees the tally. */
Tally count_lock_words(const LockRecords *records);

/* `line` is of such a package, in the new text. */
bool has_lone_word(const LockRecords *records, const Tally *words, Bytes line);

#endif
