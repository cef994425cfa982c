#include "os/heap.h"

#if HAVE_MALLOPT
#include <malloc.h>
#endif

void heap_keep_freed_memory(void)
{
#if HAVE_MALLOPT
    enum { BIGGEST_KEPT = 16 << 20, MOST_KEPT = 64 << 20 }; /* bytes */
    (void)mallopt(M_MMAP_THRESHOLD, BIGGEST_KEPT);
    (void)mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif
}

void heap_share_among_threads(void)
{
#if HAVE_MALLOPT
    (void)mallopt(M_ARENA_MAX, 1);
#endif
}
