/* The one owner of the terminal's state. What it changes is restored however the program ends. */
#ifndef PINCER_OS_TERMINAL_H
#define PINCER_OS_TERMINAL_H

#include "base/base.h"

/* In both, input comes a byte at a time, and is not shown. */
typedef enum {
    TERMINAL_FOR_ANSWERS,
    TERMINAL_FOR_KEYS, /* also: what was typed ahead is dropped, Ctrl-C is a key, pastes are marked
                        */
} TerminalUse;

/* False, with errno set, if it is no terminal. It must be given back before it is taken again. */
bool terminal_take(int descriptor, TerminalUse use);
void terminal_give_back(void);

/* Whether the terminal that was taken has input within that time. */
bool terminal_has_input(int64_t milliseconds);

/* Such a terminal obeys no escape sequence, and answers no question. */
bool terminal_is_dumb(void);

#endif
