/* The histogram diff, choosing as git's does: keep a long common run of rare tokens, and do the
 * same before and after it. */
#ifndef PINCER_CORE_HISTOGRAM_H
#define PINCER_CORE_HISTOGRAM_H

#include "core/method.h"

pincer_status histogram_solve(Search *search, Range range, Fallback fallback);

#endif
