/* Reads a stream a line at a time, in memory that depends only on its longest line. */
#ifndef PINCER_OS_LINE_READER_H
#define PINCER_OS_LINE_READER_H

#include "base/bytes.h"

/* Set `descriptor`, and leave the rest zero. */
typedef struct {
    int descriptor;
    char *buffer;
    size_t capacity;
    size_t start, searched,
        end; /* the bytes not yet taken; those up to `searched` hold no newline */
    bool has_ended;
} LineReader;

/* Takes the next line that has been read in full, or the unended last one. It lasts until the next
 * call of line_reader_fill(). False if there is none yet. */
bool line_reader_take(LineReader *reader, Bytes *line);

/* Waits for more input, and reads what there is. Dies on failure. */
void line_reader_fill(LineReader *reader);

typedef enum { INPUT_READY, INPUT_SILENT, OUTPUT_CLOSED } Waited;

/* Waits up to that long, or for ever if it is negative, for input or for the reader of standard
 * output to go. */
Waited line_reader_wait(const LineReader *reader, int milliseconds);

void line_reader_free(LineReader *reader);

#endif
