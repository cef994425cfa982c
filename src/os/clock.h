/* Time, for how long to wait. It never bears on a result. */
#ifndef PINCER_OS_CLOCK_H
#define PINCER_OS_CLOCK_H

#include <stdint.h>
#include <time.h>

static inline int64_t milliseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

#endif
