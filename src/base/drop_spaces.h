/* Copies a text without its white space, which is most of the work of -w. */
#ifndef PINCER_BASE_DROP_SPACES_H
#define PINCER_BASE_DROP_SPACES_H

#include "base/bytes.h"

enum { DROPPING_SLACK = 8 }; /* bytes that may be written beyond the copy */

/* Returns the size of the copy. `to` may be the text's own start. */
size_t drop_spaces(Bytes text, char *to);

#endif
