/* The scans for 64-bit ARM, on four vectors of 16 bytes at a time. */
#include "base/vector_versions.h"

#if HAVE_NEON
#include <arm_neon.h>

enum { BLOCK = 64, LANE_BITS = 1, QUARTER = BLOCK / 4 };

#define TARGET

static inline uint8x16_t load(const char *block, size_t quarter)
{
    return vld1q_u8((const uint8_t *)block + quarter * QUARTER);
}

/* NEON has no instruction that takes a bit from each byte. So each byte of the comparisons keeps
 * only its own bit of eight, and adding neighbours three times over packs those into one byte. */
static inline uint64_t mask_of(uint8x16_t a, uint8x16_t b, uint8x16_t c, uint8x16_t d)
{
    const uint8x16_t bits = vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    const uint8x16_t fours = vpaddq_u8(vpaddq_u8(vandq_u8(a, bits), vandq_u8(b, bits)),
                                       vpaddq_u8(vandq_u8(c, bits), vandq_u8(d, bits)));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
}

static inline uint64_t differing(const char *a, const char *b)
{
    return ~mask_of(vceqq_u8(load(a, 0), load(b, 0)), vceqq_u8(load(a, 1), load(b, 1)),
                    vceqq_u8(load(a, 2), load(b, 2)), vceqq_u8(load(a, 3), load(b, 3)));
}

static inline uint64_t newlines_in(const char *block)
{
    const uint8x16_t newline = vdupq_n_u8('\n');
    return mask_of(vceqq_u8(load(block, 0), newline), vceqq_u8(load(block, 1), newline),
                   vceqq_u8(load(block, 2), newline), vceqq_u8(load(block, 3), newline));
}

static inline size_t marked(uint64_t mask)
{
    return (size_t)__builtin_popcountll(mask);
}

#include "base/vector_scans.inc"

const Vector vector_neon = {"neon", VECTOR_SCANS, PORTABLE_LOOPS};
#endif
