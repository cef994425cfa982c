/* A program that keeps running and answers question after question, which saves starting it for
 * each. */
#ifndef PINCER_OS_COPROCESS_H
#define PINCER_OS_COPROCESS_H

#include "os/process.h"

#include <stdio.h>

/* Zero is one that has not been started. */
typedef struct {
    pid_t child;
    int questions;
    FILE *answers;
} Coprocess;

void coprocess_start(Coprocess *program, const char *const arguments[], ErrorOutput errors);

/* Its output up to the next `ending`, which is left off, for the caller to free. NULL if it has
 * ended. The question may be empty. */
char *coprocess_ask(Coprocess *program, Bytes question, char ending);

/* Reads `size` more bytes and the newline after them. False if it has ended. */
bool coprocess_read(Coprocess *program, size_t size, Content *content);

/* Ends its input. Its output can still be read. */
void coprocess_stop_asking(Coprocess *program);

/* Returns its exit status, or 0 if it was not running. */
int coprocess_finish(Coprocess *program);

#endif
