/* The words that turn a sentence round, in the main languages. */
#ifndef PINCER_LANGUAGE_NEGATIONS_H
#define PINCER_LANGUAGE_NEGATIONS_H

#include "base/bytes.h"

size_t count_negations(Bytes text);

#endif
