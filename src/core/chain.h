/* Longest increasing chains over matching pairs of tokens (Hunt and Szymanski). */
#ifndef PINCER_CORE_CHAIN_H
#define PINCER_CORE_CHAIN_H

#include "core/method.h"

/* A shortest script, in time and space that grow with `pairs`: at least the number of
 * (old, new) positions with equal ids, and at most INT32_MAX. */
pincer_status chain_solve(Search *search, Range range, uint64_t pairs);

/* The shortest script that matches old token x only with new token `partners[x]`, or with
 * `others[x]` if that array is given. A negative number is no partner. */
pincer_status chain_partners(Search *search, Range range, const Index *partners,
                             const Index *others);

#endif
