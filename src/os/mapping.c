#include "os/mapping.h"

#include "base/hash.h"
#include "os/die.h"
#include "os/ending.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

struct Mapping {
    char *start;
    size_t size;
    int descriptor;
    struct timespec modified;
    uint64_t spot_check;
    char *name;
    bool is_written_off;
    Mapping *next;
};

/* Truncation raises SIGBUS. Bytes that differ from one pass to the next break the code's
 * assumptions, and that can end in any of the others. */
static const int fault_signals[] = {SIGBUS, SIGSEGV, SIGFPE, SIGABRT};
static struct sigaction earlier_actions[COUNT_OF(fault_signals)];

static Mapping *mappings;
static pthread_mutex_t mappings_lock = PTHREAD_MUTEX_INITIALIZER;

/* A hash of a few spots, which tells a file that was appended to from one that was rewritten. */
static uint64_t spot_check(const Mapping *mapping)
{
    enum { SPOTS = 16, SPOT_SIZE = 256 };
    char spot[SPOT_SIZE];
    const size_t size = MIN(mapping->size, SPOT_SIZE);
    uint64_t hash = 0;
    for (size_t i = 0; i <= SPOTS; i++) {
        /* Not through the mapping, which could fault while the lock is held. */
        ssize_t got =
            pread(mapping->descriptor, spot, size, (off_t)((mapping->size - size) / SPOTS * i));
        hash = hash_bytes((Bytes){spot, got > 0 ? (size_t)got : 0}, hash);
    }
    return hash;
}

static _Noreturn void die_truncated(const Mapping *mapping)
{
    die("%s: the file was truncated, or became unreadable, while it was being read", mapping->name);
}

typedef enum { MAY_HAVE_GROWN, MUST_BE_UNTOUCHED } Tolerance;

typedef enum { FILE_INTACT, FILE_TRUNCATED, FILE_CHANGED } FileState;

static FileState state_of(const Mapping *mapping, Tolerance tolerance)
{
    struct stat status;
    if (mapping->is_written_off || fstat(mapping->descriptor, &status) != 0)
        return FILE_INTACT;
    /* A cut inside the last page raises no signal: the lost bytes just read as zeros. */
    if ((size_t)status.st_size < mapping->size)
        return FILE_TRUNCATED;
    if (status.st_mtim.tv_sec == mapping->modified.tv_sec &&
        status.st_mtim.tv_nsec == mapping->modified.tv_nsec)
        return FILE_INTACT;
    return tolerance == MUST_BE_UNTOUCHED || (size_t)status.st_size == mapping->size ||
                   spot_check(mapping) != mapping->spot_check
               ? FILE_CHANGED
               : FILE_INTACT;
}

static void check_unchanged(const Mapping *mapping, Tolerance tolerance)
{
    const FileState state = state_of(mapping, tolerance);
    if (state == FILE_TRUNCATED)
        die_truncated(mapping);
    if (state == FILE_CHANGED)
        die("%s: the file was changed while it was being read", mapping->name);
}

/* Needs the lock, which a thread that dies keeps, so that only one reports. */
static void check_all(void)
{
    for (const Mapping *mapping = mappings; mapping; mapping = mapping->next)
        check_unchanged(mapping, MAY_HAVE_GROWN);
}

void mappings_check(void)
{
    pthread_mutex_lock(&mappings_lock);
    check_all();
    pthread_mutex_unlock(&mappings_lock);
}

bool mappings_write_off_changed(void)
{
    bool any = false;
    pthread_mutex_lock(&mappings_lock);
    for (Mapping *mapping = mappings; mapping; mapping = mapping->next) {
        const bool has_changed = state_of(mapping, MAY_HAVE_GROWN) != FILE_INTACT;
        mapping->is_written_off |= has_changed;
        any |= has_changed;
    }
    pthread_mutex_unlock(&mappings_lock);
    return any;
}

/* The interrupted code may hold the lock. Then the check is left to the next tick. */
static void on_tick(int number)
{
    (void)number;
    const int error = errno;
    if (pthread_mutex_trylock(&mappings_lock) == 0) {
        check_all();
        pthread_mutex_unlock(&mappings_lock);
    }
    errno = error;
}

/* Changed bytes can send any loop astray, so while files are mapped a timer checks them. It counts
 * the time spent computing, and so leaves a program that is waiting undisturbed. */
static void set_ticks(void)
{
    /* A shorter tick ends a stray loop sooner, and costs an fstat() of each file more often. */
    enum { TICK_MICROSECONDS = 100000 };
    const struct timeval tick = {.tv_usec = mappings ? TICK_MICROSECONDS : 0};
    (void)setitimer(ITIMER_VIRTUAL, &(struct itimerval){tick, tick}, NULL);
}

static void on_fault(int number, siginfo_t *info, void *context)
{
    (void)context;
    uintptr_t address = (uintptr_t)info->si_addr;
    /* The faulting code holds no lock. The first thread to get here keeps this one, so that only
     * one reports. */
    pthread_mutex_lock(&mappings_lock);
    for (const Mapping *mapping = mappings; mapping; mapping = mapping->next) {
        if (number == SIGBUS && address - (uintptr_t)mapping->start < mapping->size)
            die_truncated(mapping);
        check_unchanged(mapping, MUST_BE_UNTOUCHED);
    }
    pthread_mutex_unlock(&mappings_lock);
    tidy_now(); /* Its own handler may never have been set, since this one was there. */
    for (size_t i = 0; i < COUNT_OF(fault_signals); i++)
        (void)sigaction(fault_signals[i], &earlier_actions[i], NULL);
    /* A fault recurs when the handler returns. A signal that was sent does not. */
    if (number == SIGABRT || info->si_code == SI_USER || info->si_code < 0)
        (void)raise(number);
}

static void catch_signals(void)
{
    const struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO};
    for (size_t i = 0; i < COUNT_OF(fault_signals); i++)
        (void)sigaction(fault_signals[i], &action, &earlier_actions[i]);
    (void)sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = on_tick, .sa_flags = SA_RESTART},
                    NULL);
    (void)pthread_atfork(NULL, NULL, set_ticks); /* A child inherits no timer. */
}

Mapping *mapping_open(int descriptor, size_t size, const char *name, Bytes *bytes)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    struct stat status;
    char *start = fstat(descriptor, &status) == 0
                      ? mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0)
                      : MAP_FAILED;
    if (start == MAP_FAILED)
        return NULL;
    Mapping *mapping = must_have(malloc(sizeof *mapping));
    *mapping = (Mapping){.start = start,
                         .size = size,
                         .descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0),
                         .modified = status.st_mtim,
                         .name = copy_string(name)};
    mapping->spot_check = spot_check(mapping);
    pthread_once(&once, catch_signals);
    pthread_mutex_lock(&mappings_lock);
    mapping->next = mappings;
    mappings = mapping;
    set_ticks();
    pthread_mutex_unlock(&mappings_lock);
    *bytes = (Bytes){start, size};
    return mapping;
}

void mapping_close(Mapping *mapping)
{
    pthread_mutex_lock(&mappings_lock);
    check_unchanged(mapping, MAY_HAVE_GROWN);
    Mapping **link = &mappings;
    while (*link != mapping)
        link = &(*link)->next;
    *link = mapping->next;
    set_ticks();
    pthread_mutex_unlock(&mappings_lock);
    munmap(mapping->start, mapping->size);
    close(mapping->descriptor);
    free(mapping->name);
    free(mapping);
}

void mapping_give_back(Bytes bytes)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    pthread_mutex_lock(&mappings_lock);
    const Mapping *mapping = mappings;
    while (mapping && (uintptr_t)bytes.data - (uintptr_t)mapping->start >= mapping->size)
        mapping = mapping->next;
    pthread_mutex_unlock(&mappings_lock);
    if (!mapping)
        return;
    const size_t at = (size_t)(bytes.data - mapping->start);
    (void)madvise(mapping->start + at - at % page, bytes.size + at % page, MADV_DONTNEED);
}
