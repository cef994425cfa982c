/* The one owner of the terminal's state. What it changes is restored however the program ends. */
#ifndef PINCER_OS_TERMINAL_H
#define PINCER_OS_TERMINAL_H

#include "base/base.h"

/* In each, input comes a byte at a time, and is not shown. */
typedef enum {
    TERMINAL_FOR_ANSWERS,
    TERMINAL_FOR_SCREEN, /* also: Ctrl-C is a key, and pastes are marked */
    TERMINAL_FOR_KEYS,   /* also: what was typed ahead is dropped */
} TerminalUse;

/* False, with errno set, if it is no terminal. It must be given back before it is taken again. */
bool terminal_take(int descriptor, TerminalUse use);
void terminal_give_back(void);

/* Until the terminal is given back, these bytes are due to it then, and standard error goes to
 * `file`. The bytes must last that long. */
void terminal_owe(const char *bytes);
void terminal_divert_errors(int file);

/* Whether the terminal that was taken has input within that time. */
bool terminal_has_input(int64_t milliseconds);

/* Such a terminal obeys no escape sequence, and answers no question. */
bool terminal_is_dumb(void);

#endif
