/* All that is asked of ncurses: what a terminal can do, and what its keys send. ncurses draws
 * nothing here, since its cells know neither exact colours nor struck text. */
#ifndef PINCER_CONSOLE_TERMINFO_H
#define PINCER_CONSOLE_TERMINFO_H

#include "console/keys.h"
#include "render/output.h"

/* `keyboard` is the descriptor to read from. False if the terminal cannot move its cursor. */
bool terminfo_open(int keyboard);
void terminfo_close(void);

/* The bytes that start and end a screen of one's own, with no cursor and with the mouse reported.
 */
void terminfo_enter(Output *out);
void terminfo_leave(Output *out);

void terminfo_move_to_row(Output *out, size_t row);

/* Takes the next press that has come. False if there is none. */
bool terminfo_read(Press *press);

#endif
