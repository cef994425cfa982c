/* Shows on a terminal that a long search is still going. */
#ifndef PINCER_CHANGESET_PROGRESS_H
#define PINCER_CHANGESET_PROGRESS_H

#include "core/search.h"

#include <time.h>

typedef struct {
    struct timespec started;
    long due; /* the next update, in milliseconds after the start */
    bool is_shown;
} Progress;

/* Makes `search` report to standard error, if that is a terminal. */
void progress_start(Progress *progress, SearchOptions *search, bool on_terminal);

/* Wipes the line, if there is one. */
void progress_finish(const Progress *progress);

#endif
