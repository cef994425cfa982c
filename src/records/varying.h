/* Finds the parts of a line that tend to differ from run to run, by their spelling alone. */
#ifndef PINCER_RECORDS_VARYING_H
#define PINCER_RECORDS_VARYING_H

#include "base/bytes.h"

typedef enum {
    VARIES_TIME,
    VARIES_DURATION,
    VARIES_ID,
    VARIES_POINTER,
    VARIES_ADDRESS, /* in a network */
    VARIES_PROCESS,
    VARIES_TEMPORARY,
    VARYING_KINDS,
    VARIES_LEADING_NUMBER, /* a process id, if it comes again and again */
    VARIES_NUMBER,         /* one too, if it is known for one from elsewhere */
} VaryingKind;

typedef struct {
    VaryingKind kind;
    Span span;
    uint64_t setting; /* a hash of its kind, and of the word before it or its column in a table */
    uint64_t phrase;  /* of that, and of one more word */
} Varying;

/* Set the first, and leave the rest zero. */
typedef struct {
    Bytes line;
    size_t at;
    Span word;              /* the latest that is in no such part */
    size_t counted, column; /* up to that offset, so many separators stand outside quotes */
    bool is_quoted;         /* at that offset */
    size_t path_depth;      /* in a temporary path, of the name at `at`; otherwise zero */
} VaryingFinder;

/* False at the end of the line. */
bool next_varying(VaryingFinder *finder, Varying *found);

#endif
