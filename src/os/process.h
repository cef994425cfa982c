/* Running other programs. */
#ifndef PINCER_OS_PROCESS_H
#define PINCER_OS_PROCESS_H

#include "os/command_line.h"
#include "os/content.h"

#include <sys/types.h>

typedef enum {
    ERRORS_SHOWN,
    ERRORS_HIDDEN,
    ERRORS_TAKEN, /* with the output; only for process_output() */
} ErrorOutput;

/* Runs a program from PATH on `input`, takes its output, and returns its exit status. */
int process_output(const char *const arguments[], Bytes input, ErrorOutput errors, Content *output);

/* The same, but false, with `output` empty, unless that status is 0. */
bool process_capture(const char *const arguments[], Bytes input, ErrorOutput errors,
                     Content *output);

/* The same for a user's shell command. `file` reaches it as an argument, never as shell text. */
bool shell_capture(const char *command, const char *file, Content *output);

/* POSIX has it, but leaves the declaring to us. */
extern char **environ; /* NOLINT(readability-redundant-declaration) */

/* A pipe that other programs do not inherit. False, with errno set, on failure. */
bool open_pipe(int ends[2]);

/* Standard error itself, or a descriptor that leads nowhere and is to be closed. */
int open_error_stream(ErrorOutput errors);

/* `streams` become its standard input, output and error. Returns -1 if it cannot start. */
pid_t process_start(const char *const arguments[], const int streams[3]);

/* Its exit status, as a shell would give it: if a signal ended it, this plus the signal's number.
 */
enum { BY_SIGNAL = 128 };
int process_wait(pid_t child);

_Noreturn void process_become(const char *const arguments[]);

/* The path of the first program on PATH that has one of these names, for the caller to free; or
 * NULL. */
char *find_on_path(const char *const names[]);

/* `word` as a shell must be given it. The caller frees it. */
char *shell_quote(const char *word);

#endif
