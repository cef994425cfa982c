/* The `auto` algorithm: gives each range to the cheapest method that suits it. */
#ifndef PINCER_CORE_CHOOSE_H
#define PINCER_CORE_CHOOSE_H

#include "core/shared_tokens.h"

/* Solves `shared->range`. */
pincer_status choose_and_solve(Search *search, const SharedTokens *shared);

#endif
