/* Shortens a script that is nearly right, by searching the table close to it. */
#ifndef PINCER_CORE_IMPROVING_H
#define PINCER_CORE_IMPROVING_H

#include "core/method.h"

/* `range` holds the script, which never gets longer. A round over all of it takes `max_steps`. */
pincer_status improve_script(Search *search, Range range, uint64_t max_steps);

#endif
