/* Keeps two faults of md4c 0.4.8 away from it. It looks at the byte after its input. And it pairs
 * emphasis with a mark in a link's address, as in _see [it](Cat_(film))_, and then reports only one
 * end of that emphasis. */
#ifndef PINCER_REDLINE_MD4C_INPUT_H
#define PINCER_REDLINE_MD4C_INPUT_H

#include "os/content.h"

/* A copy with a letter in place of each such mark. `flags` are those that it will be read with. */
Content md4c_input(Bytes text, unsigned flags);

/* The same with a backslash before each, for a reader that needs the addresses and not the offsets.
 */
Content md4c_escaped_input(Bytes text, unsigned flags);

#endif
