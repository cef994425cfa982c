/* Talks to the terminal: asks for its background, and reads single keys. */
#ifndef PINCER_OS_TERMINAL_H
#define PINCER_OS_TERMINAL_H

#include "render/theme.h"

#include <termios.h>

/* SHADE_UNKNOWN if it does not say in time, or cannot safely be asked. Nothing else may be reading
 * from it, so this must come before any pager. Nor may another thread be there to take a signal. */
Shade terminal_ask_shade(void);

typedef struct {
    struct termios usual;
} Keyboard;

enum { KEY_ENDED = 4 }; /* the input has, or the user has interrupted */

/* Until it is closed, standard input gives each key at once, and does not show it. */
Keyboard keyboard_open(void);
void keyboard_close(const Keyboard *keyboard);

/* A key that sends an escape sequence, as the arrows do, is passed over. */
char keyboard_read(void);

#endif
