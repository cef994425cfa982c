#include "os/content.h"

#include "core/array.h"
#include "os/die.h"
#include "os/files.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    WORTH_MAPPING = 1 << 20,
    READ_CHUNK = 1 << 16,
    MOST_FROM_A_PIPE = 1 << 25, /* bytes held in memory; more goes to a temporary file */
};

struct Mapping {
    char *start;
    size_t size;
    int descriptor;
    char *name;
    Mapping *next;
};

/* Reading past the end of a file that was truncated raises SIGBUS. This list names the file. */
static Mapping *mappings;
static pthread_mutex_t mappings_lock = PTHREAD_MUTEX_INITIALIZER;

static _Noreturn void die_truncated(const char *name)
{
    die("%s: the file was truncated, or became unreadable, while it was being read", name);
}

static void on_bus_error(int number, siginfo_t *info, void *context)
{
    (void)context;
    uintptr_t address = (uintptr_t)info->si_addr;
    /* The fault is in code that compares or copies bytes, which holds no lock. The first thread
     * to get here keeps this one, so that only one reports. */
    pthread_mutex_lock(&mappings_lock);
    for (const Mapping *mapping = mappings; mapping; mapping = mapping->next)
        if (address - (uintptr_t)mapping->start < mapping->size)
            die_truncated(mapping->name);
    pthread_mutex_unlock(&mappings_lock);
    (void)signal(number, SIG_DFL);
}

static bool map_file(Content *content, int descriptor, size_t size, const char *name)
{
    char *start = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (start == MAP_FAILED)
        return false;
    Mapping *mapping = must_have(malloc(sizeof *mapping));
    *mapping = (Mapping){start, size, fcntl(descriptor, F_DUPFD_CLOEXEC, 0),
                         must_have(strdup(name)), NULL};
    pthread_mutex_lock(&mappings_lock);
    mapping->next = mappings;
    mappings = mapping;
    pthread_mutex_unlock(&mappings_lock);
    struct sigaction action = {.sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO};
    (void)sigaction(SIGBUS, &action, NULL);
    *content = (Content){.bytes = {start, size}, .mapping = mapping};
    return true;
}

static void unmap_file(Mapping *mapping)
{
    /* A cut inside the last page raises no signal: the lost bytes just read as zeros. */
    struct stat status;
    if (fstat(mapping->descriptor, &status) == 0 && (size_t)status.st_size < mapping->size)
        die_truncated(mapping->name);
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

Content content_empty(void)
{
    return (Content){.bytes = {"", 0}};
}

Content content_adopt(char *memory, size_t size)
{
    memory[size] = '\0';
    return (Content){.bytes = {memory, size}, .memory = memory};
}

Content content_copy(Bytes bytes)
{
    char *memory = must_have(array_new(bytes.size + 1, 1));
    memcpy(memory, bytes.data, bytes.size);
    return content_adopt(memory, bytes.size);
}

Content content_with_lf(Bytes text)
{
    char *memory = must_have(array_new(text.size + 1, 1));
    char *out = memory;
    for (size_t at = 0; at < text.size;) {
        Bytes line = line_at(text, at);
        out = mempcpy(out, line.data, line_content(line).size);
        if (bytes_end_with(line, "\n"))
            *out++ = '\n';
        at += line.size;
    }
    return content_adopt(memory, (size_t)(out - memory));
}

static ssize_t read_some(int descriptor, char *buffer, size_t room)
{
    ssize_t size;
    do
        size = read(descriptor, buffer, room);
    while (size < 0 && errno == EINTR);
    return size;
}

/* Writes the `size` bytes in `buffer`, and all that follows them, to a file, and maps that. */
static bool spool(Content *content, int descriptor, char *buffer, size_t size, const char *name)
{
    int file = open_nameless_file();
    size_t total = 0;
    ssize_t count = (ssize_t)size;
    for (; count > 0; count = read_some(descriptor, buffer, READ_CHUNK)) {
        if (file < 0 || !write_all(file, (Bytes){buffer, (size_t)count}))
            die("%s: cannot keep it in a temporary file: %s", name, strerror(errno));
        total += (size_t)count;
    }
    bool mapped = count == 0 && map_file(content, file, total, name);
    close(file);
    free(buffer);
    return mapped;
}

static bool read_to_end(Content *content, int descriptor, size_t expected, const char *name)
{
    char *buffer = NULL;
    size_t capacity = 0;
    size_t size = 0;
    while (size < MAX(expected, MOST_FROM_A_PIPE)) {
        size_t needed = size <= expected && expected > 0 ? expected + 2 : size + READ_CHUNK;
        buffer = must_have(array_grow(buffer, &capacity, needed, 1));
        ssize_t count = read_some(descriptor, buffer + size, capacity - size - 1);
        if (count < 0) {
            free(buffer);
            return false;
        }
        if (count == 0) {
            *content = content_adopt(buffer, size);
            return true;
        }
        size += (size_t)count;
    }
    return spool(content, descriptor, buffer, size, name);
}

bool content_try_read(Content *content, int descriptor, const char *name)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return false;
    size_t size = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    if (size >= WORTH_MAPPING && lseek(descriptor, 0, SEEK_CUR) == 0 &&
        map_file(content, descriptor, size, name))
        return true;
    return read_to_end(content, descriptor, MIN(size, WORTH_MAPPING), name);
}

bool content_try_load(Content *content, const char *path)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return false;
    bool loaded = content_try_read(content, descriptor, path);
    int error = errno;
    close(descriptor);
    errno = error;
    return loaded;
}

Content content_load(const char *path)
{
    Content content;
    if (!content_try_load(&content, path))
        die("%s: %s", path, strerror(errno));
    return content;
}

void content_free(Content *content)
{
    if (content->mapping)
        unmap_file(content->mapping);
    free(content->memory);
    *content = content_empty();
}
