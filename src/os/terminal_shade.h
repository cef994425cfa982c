/* Asks the terminal for its background. */
#ifndef PINCER_OS_TERMINAL_SHADE_H
#define PINCER_OS_TERMINAL_SHADE_H

#include "render/theme.h"

/* SHADE_UNKNOWN if it does not say in time, or cannot safely be asked. Nothing else may be reading
 * from it, so this must come before any pager. Nor may another thread be there to take a signal. */
Shade terminal_ask_shade(void);

#endif
