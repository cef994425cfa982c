/* Big files are mapped rather than read, so another program can change them under us. This makes
 * that an error which names the file, in place of a crash, an endless loop or a wrong answer. */
#ifndef PINCER_OS_MAPPING_H
#define PINCER_OS_MAPPING_H

#include "base/bytes.h"

typedef struct Mapping Mapping;

/* Maps the first `size` bytes as `*bytes`. NULL, with errno set, if it cannot. */
Mapping *mapping_open(int descriptor, size_t size, const char *name, Bytes *bytes);

/* Dies if the mapped bytes have changed. A file that only grew, as a live log does, is fine. */
void mapping_close(Mapping *mapping);

/* Lets the system have back the memory of those bytes, if they are mapped. They can still be read.
 */
void mapping_give_back(Bytes bytes);

/* Checks every open mapping as closing it would. Call it before writing what was read from them. */
void mappings_check(void);

/* For a caller that will read the files again: returns whether any has changed. Such a mapping must
 * not be read any more, and closing it is no error. */
bool mappings_write_off_changed(void);

#endif
