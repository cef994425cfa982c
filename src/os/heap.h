/* How the program's allocator treats freed memory. The library leaves that to its host. */
#ifndef PINCER_OS_HEAP_H
#define PINCER_OS_HEAP_H

#include <stddef.h>

/* Each stage of a diff frees arrays of about the size that the next will ask for. This keeps them
 * for it, since getting fresh pages from the system takes longer than filling them. */
void heap_keep_freed_memory(void);

/* Before the work on a big input: has the heap's next part made of huge pages. Its many arrays of
 * middling size would otherwise be faulted in a small page at a time. */
void heap_expect_input(size_t bytes);

/* For a program that runs long, and whose threads free each other's memory. With a heap for each
 * thread, each would keep the most that it had ever held. Call it before any thread starts. */
void heap_share_among_threads(void);

#endif
