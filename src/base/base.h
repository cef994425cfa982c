/* Small things that every part of the library uses. */
#ifndef PINCER_BASE_BASE_H
#define PINCER_BASE_BASE_H

#include "pincer.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define ALWAYS_INLINE inline __attribute__((always_inline))

/* A size at which the code changes its method. The tests also build everything with the `small`
 * values, so that modest inputs run both sides of each. */
#ifdef PINCER_SMALL_THRESHOLDS
#define THRESHOLD(usual, small) (small)
#else
#define THRESHOLD(usual, small) (usual)
#endif

/* 2^64 over the golden ratio. In a product with it, each bit of a number affects all higher ones.
 */
#define SCRAMBLER UINT64_C(0x9e3779b97f4a7c15)

/* Returns early on failure, so it belongs only where the function owns nothing. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        const pincer_status tried = (call);                                                        \
        if (tried != PINCER_OK)                                                                    \
            return tried;                                                                          \
    } while (0)

typedef enum { OLD, NEW, SIDES } Side;

static inline Side other_side(Side side)
{
    return side == OLD ? NEW : OLD;
}

/* For scans through big inputs: the hardware stops reading ahead at each page's end. */
static ALWAYS_INLINE void read_ahead(const char *at)
{
    enum { DISTANCE = 2048 };
    __builtin_prefetch(at + DISTANCE);
}

/* For qsort(). */
static inline int compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

/* The position of the highest set bit; `value` is not zero. */
static inline int floor_log2(uint64_t value)
{
    return 63 - __builtin_clzll(value);
}

#endif
