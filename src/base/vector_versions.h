/* The versions that vector_select() chooses from. */
#ifndef PINCER_BASE_VECTOR_VERSIONS_H
#define PINCER_BASE_VECTOR_VERSIONS_H

#include "base/bit_tile.h"
#include "base/vector.h"

extern const Vector vector_scalar;
extern const Vector vector_avx2;
extern const Vector vector_avx512;
extern const Vector vector_neon;

void hash_pieces_in_turn(const Bytes *pieces, size_t count, uint64_t seed, uint32_t *hashes);
uint64_t differing_pieces_in_turn(const Bytes *a, const Bytes *b, size_t count);

/* The members after the scans, for a version that has none of its own. */
#define PORTABLE_LOOPS hash_pieces_in_turn, differing_pieces_in_turn, fill_tile_by_words

/* Every 64-bit ARM has it, so there is nothing to ask at run time. */
#if defined(__aarch64__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define HAVE_NEON 1
#else
#define HAVE_NEON 0
#endif

#endif
