/* The git that started this process. It passes its drivers none of its flags, but its command line
 * can be read, with any alias already expanded. */
#ifndef PINCER_GIT_CALLER_H
#define PINCER_GIT_CALLER_H

#include "os/other_process.h"

/* Zero if there is none, or its command line cannot be read. */
typedef struct {
    CommandLine line;
    pid_t process;
    const char *command; /* such as "diff" */
    bool paginates;      /* git's own -p came before it */
    Words arguments;     /* those after the command */
} Caller;

Caller caller_find(void);

/* The same for another process, such as a git that a git has started. */
Caller caller_of(pid_t child);
void caller_free(Caller *caller);

#endif
