#include "os/content.h"

#include "base/array.h"
#include "os/die.h"
#include "os/heap.h"
#include "os/mapping.h"
#include "os/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    WORTH_MAPPING = THRESHOLD(1 << 20, 1 << 12),
    READ_CHUNK = 1 << 16,
};

static size_t smallest_mapped = WORTH_MAPPING;

void content_map_only_huge_files(void)
{
    smallest_mapped = THRESHOLD(1 << 24, 1 << 16);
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
        out = bytes_put(out, line_content(line));
        if (bytes_end_with(line, "\n"))
            *out++ = '\n';
        at += line.size;
    }
    return content_adopt(memory, (size_t)(out - memory));
}

static bool map_file(Content *content, int descriptor, size_t size, const char *name)
{
    *content = content_empty();
    content->mapping = mapping_open(descriptor, size, name, &content->bytes);
    heap_expect_input(size);
    return content->mapping != NULL;
}

static ssize_t read_some(int descriptor, char *buffer, size_t room)
{
    ssize_t size;
    do
        size = read(descriptor, buffer, room);
    while (size < 0 && errno == EINTR);
    return size;
}

static bool read_to_end(Content *content, int descriptor, size_t expected, const char *name)
{
    Spool spool = {.name = name};
    spool.memory = must_have(array_grow(NULL, &spool.capacity, expected + 1, 1));
    /* A file's bytes go straight to their place. */
    ssize_t count = expected > 0 ? read_some(descriptor, spool.memory, expected) : 0;
    spool.size = (size_t)MAX(count, 0);
    for (char chunk[READ_CHUNK];
         count >= 0 && (count = read_some(descriptor, chunk, sizeof chunk)) > 0;)
        spool_add(&spool, (Bytes){chunk, (size_t)count});
    const int error = errno;
    *content = spool_finish(&spool);
    if (count < 0)
        content_free(content);
    errno = error;
    return count == 0;
}

bool content_try_read(Content *content, int descriptor, const char *name)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return false;
    size_t size = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    if (size >= smallest_mapped && lseek(descriptor, 0, SEEK_CUR) == 0 &&
        map_file(content, descriptor, size, name))
        return true;
    return read_to_end(content, descriptor, MIN(size, smallest_mapped), name);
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
        mapping_close(content->mapping);
    free(content->memory);
    *content = content_empty();
}
