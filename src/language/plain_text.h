/* Tells writing from data, in text that has no markup to go by. */
#ifndef PINCER_LANGUAGE_PLAIN_TEXT_H
#define PINCER_LANGUAGE_PLAIN_TEXT_H

#include "base/bytes.h"

/* The word without the quotes, brackets and stops around it; or nothing if it has other signs. */
Bytes plain_part(Bytes word);

/* Whether the text starts as a list of names, a log or a dump does. */
bool looks_like_data(Bytes text);

#endif
