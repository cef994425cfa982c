/* What the system tells about the processes that started this one. */
#ifndef PINCER_OS_OTHER_PROCESS_H
#define PINCER_OS_OTHER_PROCESS_H

#include "os/command_line.h"

#include <sys/types.h>

/* Empty where it cannot be read. */
CommandLine command_line_of(pid_t process);

/* Zero if it is unknown. */
pid_t parent_of(pid_t process);

/* Whether the process runs a copy of `program`, under whatever name. False if that is unknown. */
bool runs_copy_of(pid_t process, const char *program);

/* The path of a file that we have inherited open, for the caller to free; NULL if it is unknown. */
char *path_of_descriptor(int descriptor);

#endif
