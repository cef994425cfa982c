/* Running other programs. */
#ifndef PINCER_OS_PROCESS_H
#define PINCER_OS_PROCESS_H

#include "os/content.h"

#define ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef enum { ERRORS_SHOWN, ERRORS_HIDDEN } ErrorOutput;

/* Runs a program from PATH on `input` and takes its output. False, with `output` empty, unless
 * it ran and exited with status 0. */
bool process_capture(const char *const arguments[], Bytes input, ErrorOutput errors,
                     Content *output);

/* The same for a user's shell command. `file` reaches it as an argument, never as shell text. */
bool shell_capture(const char *command, const char *file, Content *output);

#endif
