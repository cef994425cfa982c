/* Compares two inputs as they are read, since a pipe may never end. */
#ifndef PINCER_OS_STREAMS_H
#define PINCER_OS_STREAMS_H

#include "base/base.h"

/* Reads no further than the first difference. The name "-" is standard input. Dies on failure. */
bool streams_differ(char *const names[SIDES]);

#endif
