/* A library that few runs need, and that is therefore loaded when one does. */
#ifndef PINCER_OS_LATE_LIBRARY_H
#define PINCER_OS_LATE_LIBRARY_H

#include "base/base.h"

typedef struct {
    const char *name;
    size_t offset; /* of its pointer in a struct of calls */
} LateCall;

/* Fills in that struct. False if the library, or any of the calls, is missing. */
bool load_late_library(const char *library, const LateCall *wanted, size_t count, void *calls);

#endif
