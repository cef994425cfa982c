/* What the system tells about the processes that started this one. */
#ifndef PINCER_OS_OTHER_PROCESS_H
#define PINCER_OS_OTHER_PROCESS_H

#include "os/command_line.h"

#include <sys/types.h>

/* Empty where it cannot be read. */
CommandLine command_line_of(pid_t process);

/* Zero if it is unknown. */
pid_t parent_of(pid_t process);

#endif
