/* A pair as one document with its changes marked. If printing fails, so has the pair. */
#ifndef PINCER_SCREEN_REDLINES_H
#define PINCER_SCREEN_REDLINES_H

#include "screen/showing.h"

/* Dies if the format cannot hold that many files, or is not for where the output goes. */
void check_redline_is_possible(const Session *session, size_t file_count);

/* In the session's format. What it cannot mark is told on standard error. */
void print_as_redline(const Session *session, Output *out, FilePair *pair);

/* For the HTML page. Returns false if the pair is to be shown as source. */
bool print_as_it_reads(const Session *session, Output *out, FilePair *pair);

#endif
