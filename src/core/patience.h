/* Bram Cohen's patience diff, choosing as git's does. */
#ifndef PINCER_CORE_PATIENCE_H
#define PINCER_CORE_PATIENCE_H

#include "core/method.h"

pincer_status patience_solve(Search *search, Range range, Fallback fallback);

#endif
