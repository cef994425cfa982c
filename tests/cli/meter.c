/* Linked into a metered program, which at exit writes how much work it did to standard error: a
 * unit for each basic block of its own code, and for each few bytes that it had libc go through.
 * The count is not atomic, so run it with one thread. */
#include <stdio.h>
#include <string.h>

enum { BYTES_PER_UNIT = 8 };

static unsigned long long work;

__attribute__((destructor)) static void report_work(void)
{
    (void)fprintf(stderr, "work %llu\n", work);
}

static void *charge(void *found, const void *start, size_t size)
{
    work += (found ? (size_t)((const char *)found - (const char *)start) : size) / BYTES_PER_UNIT;
    return found;
}

/* The compiler and the linker's --wrap dictate these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__real_memchr(const void *text, int byte, size_t size);
void *__real_memrchr(const void *text, int byte, size_t size);
void *__real_memmem(const void *text, size_t size, const void *part, size_t part_size);
int __real_memcmp(const void *a, const void *b, size_t size);
void *__real_memset(void *start, int byte, size_t size);

void __sanitizer_cov_trace_pc(void)
{
    work++;
}

void *__wrap_memchr(const void *text, int byte, size_t size)
{
    return charge(__real_memchr(text, byte, size), text, size);
}

void *__wrap_memrchr(const void *text, int byte, size_t size)
{
    char *found = __real_memrchr(text, byte, size);
    work += (found ? (size_t)((const char *)text + size - found) : size) / BYTES_PER_UNIT;
    return found;
}

void *__wrap_memmem(const void *text, size_t size, const void *part, size_t part_size)
{
    return charge(__real_memmem(text, size, part, part_size), text, size);
}

int __wrap_memcmp(const void *a, const void *b, size_t size)
{
    size_t same = 0;
    while (same < size && ((const char *)a)[same] == ((const char *)b)[same])
        same++;
    work += same / BYTES_PER_UNIT;
    return __real_memcmp(a, b, size);
}

void *__wrap_memset(void *start, int byte, size_t size)
{
    work += size / BYTES_PER_UNIT;
    return __real_memset(start, byte, size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
