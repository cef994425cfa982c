#include "git/allocator.h"

#include "os/die.h"

#include <git2.h>
#include <git2/sys/alloc.h>
#include <stdlib.h>
#include <string.h>

#define CALLER __attribute__((unused)) const char *file, __attribute__((unused)) int line

static void *resize(void *memory, size_t size, CALLER)
{
    return must_have(realloc(memory, MAX(size, 1)));
}

static void *allocate(size_t size, CALLER)
{
    return must_have(malloc(MAX(size, 1)));
}

/* Releases before 1.7 want each variant supplied. */
#if LIBGIT2_VER_MAJOR == 1 && LIBGIT2_VER_MINOR < 7
static void *allocate_zeroed(size_t count, size_t size, CALLER)
{
    return must_have(calloc(MAX(count, 1), MAX(size, 1)));
}

static void *resize_array(void *memory, size_t count, size_t size, CALLER)
{
    return must_have(reallocarray(memory, MAX(count, 1), MAX(size, 1)));
}

static void *allocate_array(size_t count, size_t size, const char *file, int line)
{
    return resize_array(NULL, count, size, file, line);
}

static char *copy_whole_string(const char *string, CALLER)
{
    return copy_string(string);
}

static char *copy_start(const char *string, size_t most, CALLER)
{
    return must_have(strndup(string, most));
}

static char *copy_substring(const char *bytes, size_t size, const char *file, int line)
{
    return memcpy(allocate_zeroed(size + 1, 1, file, line), bytes, size);
}

#define VARIANTS                                                                                   \
    .gcalloc = allocate_zeroed, .greallocarray = resize_array, .gmallocarray = allocate_array,     \
    .gstrdup = copy_whole_string, .gstrndup = copy_start, .gsubstrdup = copy_substring
#else
#define VARIANTS
#endif

void use_dying_allocator(void)
{
    git_allocator allocator = {.gmalloc = allocate, .grealloc = resize, .gfree = free, VARIANTS};
    git_libgit2_opts(GIT_OPT_SET_ALLOCATOR, &allocator);
}
