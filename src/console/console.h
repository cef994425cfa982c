/* The whole terminal, for a program that fills it. There is one, and only the main thread may use
 * it, but for console_wake(). It is restored however the program ends or stops. */
#ifndef PINCER_CONSOLE_CONSOLE_H
#define PINCER_CONSOLE_CONSOLE_H

#include "base/bytes.h"
#include "console/keys.h"

/* Whether standard output is a terminal that can show a screen, and there is a keyboard to it. If
 * so, console_wait() and console_wake() can be used from now on. */
bool console_prepare(void);

/* Enters the screen and leaves it, as for an editor. Meanwhile standard input is the keyboard. What
 * is written to standard error is held back until console_close(). */
void console_enter(void);
void console_leave(void);
void console_close(void);

/* Ends the job, as Ctrl-C does in a shell, so that a git or a loop that started us stops too. */
void console_interrupt(void);

/* Stops the job, as Ctrl-Z does in a shell, and returns when it goes on. */
void console_suspend(void);

typedef struct {
    size_t rows, columns;
} ConsoleSize;

ConsoleSize console_size(void);

/* `frame` has a line for each row, with its colours and exactly as wide as the screen. Only the
 * rows that differ from the last frame's are written. */
void console_show(Bytes frame);

/* Makes the next frame be written in full. */
void console_forget_frame(void);

typedef struct {
    bool has_input;   /* the descriptor has */
    bool needs_frame; /* what was on the screen is lost, or has another size */
} ConsoleEvents;

/* Waits up to that long, or for ever if it is negative, for a press, a new size, console_wake() or
 * input on `descriptor`, which may be -1. */
ConsoleEvents console_wait(int descriptor, int milliseconds);
void console_wake(void);

/* Takes the next press that has come. False if there is none. */
bool console_read(Press *press);

#endif
