/* What the pager less must be told to show a diff well, and what it does to the screen. */
#ifndef PINCER_SCREEN_LESS_H
#define PINCER_SCREEN_LESS_H

#include <stddef.h>

/* Sets its variables for the programs that we start. Returns the path of a temporary file that is
 * to be removed afterwards, for the caller to free; or NULL. */
char *less_prepare(void);

/* The columns that less keeps for itself at the left, as under -N, if the shell command `pager`
 * runs it. */
size_t less_gutter(const char *pager);

#endif
