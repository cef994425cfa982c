/* Collects bytes of which there may be any number: in memory, and from 32 MiB on in a temporary
 * file. It dies if that fails. */
#ifndef PINCER_OS_SPOOL_H
#define PINCER_OS_SPOOL_H

#include "os/content.h"

/* Set the first, and leave the rest zero. */
typedef struct {
    const char *name; /* for messages */
    size_t size;
    char *memory;
    size_t capacity;
    bool is_on_disk;
    int file;
} Spool;

void spool_add(Spool *spool, Bytes bytes);
Content spool_finish(Spool *spool);

#endif
