#include "cli/progress.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

enum { FIRST_AFTER = 1000, THEN_EVERY = 200 }; /* milliseconds */

static void show(void *context, uint64_t done, uint64_t expected)
{
    Progress *progress = context;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long elapsed = (now.tv_sec - progress->started.tv_sec) * 1000 +
                   (now.tv_nsec - progress->started.tv_nsec) / 1000000;
    if (elapsed < FIRST_AFTER || elapsed < progress->shown_at + THEN_EVERY)
        return;
    progress->shown_at = elapsed;
    bool known = done < expected;
    (void)fprintf(stderr, "\rpincer: searching for the shortest diff: %ld s, %" PRIu64 "%s\033[K",
                  elapsed / 1000, known ? done / (expected / 100 + 1) : done / 1000000,
                  known ? "%" : " million steps");
}

void progress_start(Progress *progress, SearchOptions *search)
{
    *progress = (Progress){.shown_at = 0};
    if (search->bound != BOUND_NONE || !isatty(STDERR_FILENO))
        return;
    clock_gettime(CLOCK_MONOTONIC, &progress->started);
    search->progress = show;
    search->progress_context = progress;
}

void progress_finish(const Progress *progress)
{
    if (progress->shown_at > 0)
        (void)fputs("\r\033[K", stderr);
}
