#include "os/heap.h"

#include "base/array.h"

#include <stdlib.h>
#if HAVE_MALLOPT
#include <malloc.h>
#endif

enum { BIGGEST_KEPT = 16 << 20, MOST_KEPT = 64 << 20 }; /* bytes */

void heap_keep_freed_memory(void)
{
#if HAVE_MALLOPT
    (void)mallopt(M_MMAP_THRESHOLD, BIGGEST_KEPT);
    (void)mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif
}

void heap_expect_input(size_t bytes)
{
    /* A big array asks for huge pages, and the heap keeps its room. */
    free(array_new(MIN(2 * bytes, BIGGEST_KEPT - BIGGEST_KEPT / 16), 1));
}

void heap_share_among_threads(void)
{
#if HAVE_MALLOPT
    (void)mallopt(M_ARENA_MAX, 1);
#endif
}
