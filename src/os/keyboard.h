/* Single keys from the terminal, which must have been taken for them. */
#ifndef PINCER_OS_KEYBOARD_H
#define PINCER_OS_KEYBOARD_H

enum { KEY_ENDED = 4 }; /* the input has, or the user has interrupted */

/* Passes over pasted text, and over a key that sends an escape sequence, as the arrows do. */
char keyboard_read(void);

#endif
