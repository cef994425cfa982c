/* How the program's allocator treats freed memory. The library leaves that to its host. */
#ifndef PINCER_OS_HEAP_H
#define PINCER_OS_HEAP_H

/* Each stage of a diff frees arrays of about the size that the next will ask for. This keeps them
 * for it, since getting fresh pages from the system takes longer than filling them. */
void heap_keep_freed_memory(void);

#endif
