#include "changeset/progress.h"

#include <inttypes.h>
#include <stdio.h>

enum { FIRST_AFTER = THRESHOLD(1000, 0), THEN_EVERY = 200 }; /* milliseconds */

static void show(void *context, uint64_t done, uint64_t expected)
{
    Progress *progress = context;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long elapsed = (now.tv_sec - progress->started.tv_sec) * 1000 +
                   (now.tv_nsec - progress->started.tv_nsec) / 1000000;
    if (elapsed < progress->due)
        return;
    progress->due = elapsed + THEN_EVERY;
    progress->is_shown = true;
    bool known = done < expected;
    (void)fprintf(stderr, "\rpincer: searching for the shortest diff: %ld s, %" PRIu64 "%s\033[K",
                  elapsed / 1000, known ? done / (expected / 100 + 1) : done / 1000000,
                  known ? "%" : " million steps");
}

void progress_start(Progress *progress, SearchOptions *search, bool on_terminal)
{
    *progress = (Progress){.due = FIRST_AFTER};
    if (search->bound != BOUND_NONE || !on_terminal)
        return;
    clock_gettime(CLOCK_MONOTONIC, &progress->started);
    search->progress = show;
    search->progress_context = progress;
}

void progress_finish(const Progress *progress)
{
    if (progress->is_shown)
        (void)fputs("\r\033[K", stderr);
}
