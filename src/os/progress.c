#include "os/progress.h"

#include "os/clock.h"
#include "os/files.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_AFTER = 1000, THEN_EVERY = 200 }; /* milliseconds */

static _Atomic(const char *) current_stage = "reading";
static atomic_uint_least64_t work_done, work_size;
static atomic_bool is_shown, is_running;

static struct {
    pthread_mutex_t lock;
    pthread_cond_t is_over;
    pthread_t thread;
    int64_t started, last_output;
    bool shares_screen; /* with standard output, or it may */
} ticker = {.lock = PTHREAD_MUTEX_INITIALIZER, .is_over = PTHREAD_COND_INITIALIZER};

void progress_enter(const char *stage, uint64_t size)
{
    atomic_store_explicit(&current_stage, stage, memory_order_relaxed);
    atomic_store_explicit(&work_done, 0, memory_order_relaxed);
    atomic_store_explicit(&work_size, size, memory_order_relaxed);
}

void progress_advance(uint64_t done)
{
    atomic_fetch_add(&work_done, done);
}

void progress_of_search(void *context, uint64_t done, uint64_t expected)
{
    (void)context;
    progress_enter("searching for the shortest diff", expected);
    progress_advance(done);
}

ProgressLine progress_line(int64_t milliseconds)
{
    enum { MILLION = 1000000 };
    const uint64_t done = atomic_load(&work_done);
    const uint64_t size = atomic_load(&work_size);
    char share[sizeof ", 18446744073709551615 million steps"] = "";
    if (done > 0 && size > 0)
        (void)snprintf(share, sizeof share, ", %" PRIu64 "%s",
                       done < size ? done / (size / 100 + 1) : done / MILLION,
                       done < size ? "%" : " million steps");
    ProgressLine line;
    (void)snprintf(line.text, sizeof line.text, "%s: %" PRId64 " s%s", atomic_load(&current_stage),
                   milliseconds / 1000, share);
    return line;
}

static void *tick(void *unused)
{
    enum { MILLION = 1000000, BILLION = 1000000000 };
    pthread_mutex_lock(&ticker.lock);
    while (atomic_load(&is_running)) {
        const int64_t now = milliseconds_now();
        if (now - ticker.last_output >= FIRST_AFTER) {
            atomic_store(&is_shown, true);
            (void)fprintf(stderr, "\rpincer: %s\033[K", progress_line(now - ticker.started).text);
        }
        struct timespec due;
        clock_gettime(CLOCK_REALTIME, &due);
        due.tv_nsec += (long)THEN_EVERY * MILLION;
        due = (struct timespec){due.tv_sec + due.tv_nsec / BILLION, due.tv_nsec % BILLION};
        pthread_cond_timedwait(&ticker.is_over, &ticker.lock, &due);
    }
    pthread_mutex_unlock(&ticker.lock);
    return unused;
}

void progress_start(void)
{
    struct stat output;
    if (!isatty(STDERR_FILENO) || atomic_load(&is_running))
        return;
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    if (foreground > 0 && foreground != getpgrp()) /* A job in the background keeps quiet. */
        return;
    ticker.started = ticker.last_output = milliseconds_now();
    ticker.shares_screen = fstat(STDOUT_FILENO, &output) != 0 || !S_ISREG(output.st_mode);
    atomic_store(&is_running, true);
    if (pthread_create(&ticker.thread, NULL, tick, NULL) != 0)
        atomic_store(&is_running, false);
}

void progress_wipe(void)
{
    if (atomic_exchange(&is_shown, false))
        write_all(STDERR_FILENO, bytes_of("\r\033[K"));
}

void progress_stop(void)
{
    if (!atomic_load(&is_running))
        return;
    pthread_mutex_lock(&ticker.lock);
    atomic_store(&is_running, false);
    pthread_cond_signal(&ticker.is_over);
    pthread_mutex_unlock(&ticker.lock);
    pthread_join(ticker.thread, NULL);
    progress_wipe();
}

/* A write may wait for as long as a pager's user reads, and nothing is shown meanwhile. */
void progress_give_way(void)
{
    pthread_mutex_lock(&ticker.lock);
    if (ticker.shares_screen)
        progress_wipe();
}

void progress_resume(void)
{
    if (ticker.shares_screen)
        ticker.last_output = milliseconds_now();
    pthread_mutex_unlock(&ticker.lock);
}
