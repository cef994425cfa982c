/* Allocation for arrays. Sizes are checked for overflow, and big arrays ask for huge pages. */
#include "base/array.h"

#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, SMALL_PAGE = 4096, FIRST_CAPACITY = 16 };

/* On big arrays, faulting in small pages costs more than filling them. */
static void *prefer_huge_pages(void *items, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (items && size >= HUGE_PAGE) {
        size_t lead = (uintptr_t)items % SMALL_PAGE;
        (void)madvise((char *)items - lead, lead + size, MADV_HUGEPAGE);
    }
#else
    (void)size;
#endif
    return items;
}

void *array_new(size_t count, size_t item_size)
{
    size_t size;
    if (__builtin_mul_overflow(MAX(count, 1), item_size, &size))
        return NULL;
    return prefer_huge_pages(malloc(size), size);
}

void *array_zeroed(size_t count, size_t item_size)
{
    return prefer_huge_pages(calloc(MAX(count, 1), item_size), count * item_size);
}

void *array_for_table(size_t count, size_t item_size)
{
    char *items = array_zeroed(count, item_size);
    for (size_t at = 0; items && at < count * item_size; at += SMALL_PAGE)
        ((volatile char *)items)[at] = 0;
    return items;
}

void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size)
{
    if (items && needed <= *capacity)
        return items;
    size_t count = MAX(needed, *capacity * 2);
    count = MAX(count, FIRST_CAPACITY);
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size))
        return NULL;
    void *grown = realloc(items, size);
    if (grown)
        *capacity = count;
    return prefer_huge_pages(grown, size);
}
