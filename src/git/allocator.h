/* libgit2 does not survive running out of memory, so it is never told that it has. */
#ifndef PINCER_GIT_ALLOCATOR_H
#define PINCER_GIT_ALLOCATOR_H

/* Makes a failed allocation in libgit2 end the program with a message. Call it first. */
void use_dying_allocator(void);

#endif
