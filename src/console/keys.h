/* What a user can do at a terminal. */
#ifndef PINCER_CONSOLE_KEYS_H
#define PINCER_CONSOLE_KEYS_H

#include "base/base.h"

/* A character is its own code point, and Ctrl with a letter is that letter's place in the alphabet.
 */
#define CONTROL(letter) ((letter)&0x1f)

typedef enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 0x1b,
    PRESS_BACKSPACE = 0x7f,
    PRESS_UP = 0x200000, /* past all of Unicode */
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_WHEEL_UP,
    PRESS_WHEEL_DOWN,
    PRESS_BUTTON,
    PRESS_BUTTON_RELEASE,
    PRESS_HANG_UP, /* the terminal is gone */
} SpecialPress;

typedef struct {
    int32_t code; /* a character, or a SpecialPress */
    bool is_pasted;
    size_t row, column; /* of the mouse, from 0 on */
} Press;

static inline bool is_printable(int32_t code)
{
    return code >= ' ' && code != PRESS_BACKSPACE && code < PRESS_UP;
}

#endif
