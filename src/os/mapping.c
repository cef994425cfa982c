#include "os/mapping.h"

#include "base/hash.h"
#include "os/die.h"

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

struct Mapping {
    char *start;
    size_t size;
    int descriptor;
    struct timespec modified;
    uint64_t spot_check;
    char *name;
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

static void check_unchanged(const Mapping *mapping, Tolerance tolerance)
{
    struct stat status;
    if (fstat(mapping->descriptor, &status) != 0)
        return;
    /* A cut inside the last page raises no signal: the lost bytes just read as zeros. */
    if ((size_t)status.st_size < mapping->size)
        die_truncated(mapping);
    if (status.st_mtim.tv_sec == mapping->modified.tv_sec &&
        status.st_mtim.tv_nsec == mapping->modified.tv_nsec)
        return;
    if (tolerance == MUST_BE_UNTOUCHED || (size_t)status.st_size == mapping->size ||
        spot_check(mapping) != mapping->spot_check)
        die("%s: the file was changed while it was being read", mapping->name);
}

void mappings_check(void)
{
    pthread_mutex_lock(&mappings_lock);
    for (const Mapping *mapping = mappings; mapping; mapping = mapping->next)
        check_unchanged(mapping, MAY_HAVE_GROWN);
    pthread_mutex_unlock(&mappings_lock);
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
    for (size_t i = 0; i < COUNT_OF(fault_signals); i++)
        (void)sigaction(fault_signals[i], &earlier_actions[i], NULL);
    /* A fault recurs when the handler returns. A signal that was sent does not. */
    if (number == SIGABRT || info->si_code == SI_USER || info->si_code < 0)
        (void)raise(number);
}

static void catch_faults(void)
{
    const struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO};
    for (size_t i = 0; i < COUNT_OF(fault_signals); i++)
        (void)sigaction(fault_signals[i], &action, &earlier_actions[i]);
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
                         .name = must_have(strdup(name))};
    mapping->spot_check = spot_check(mapping);
    pthread_mutex_lock(&mappings_lock);
    mapping->next = mappings;
    mappings = mapping;
    pthread_mutex_unlock(&mappings_lock);
    pthread_once(&once, catch_faults);
    *bytes = (Bytes){start, size};
    return mapping;
}

void mapping_close(Mapping *mapping)
{
    check_unchanged(mapping, MAY_HAVE_GROWN);
    pthread_mutex_lock(&mappings_lock);
    Mapping **link = &mappings;
    while (*link != mapping)
        link = &(*link)->next;
    *link = mapping->next;
    pthread_mutex_unlock(&mappings_lock);
    munmap(mapping->start, mapping->size);
    close(mapping->descriptor);
    free(mapping->name);
    free(mapping);
}
