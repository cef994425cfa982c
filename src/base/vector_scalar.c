/* Portable scans, eight bytes at a time in an integer. */
#include "base/vector_versions.h"

enum { BLOCK = 8, LANE_BITS = 8 };
#define TARGET
#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

static inline uint64_t load(const char *block)
{
    return eight_bytes_at((Bytes){block, BLOCK}, 0);
}

static inline uint64_t nonzero_bytes(uint64_t bytes)
{
    return (((bytes & EACH_BYTE(0x7f)) + EACH_BYTE(0x7f)) | bytes) & EACH_BYTE(0x80);
}

static inline uint64_t differing(const char *a, const char *b)
{
    return nonzero_bytes(load(a) ^ load(b));
}

static inline uint64_t newlines_in(const char *block)
{
    return nonzero_bytes(load(block) ^ EACH_BYTE('\n')) ^ EACH_BYTE(0x80);
}

static inline size_t marked(uint64_t mask)
{
    return (size_t)(((mask >> 7) * EACH_BYTE(1)) >> 56);
}

#include "base/vector_scans.inc"

const Vector vector_scalar = {"scalar", VECTOR_SCANS, PORTABLE_LOOPS};
