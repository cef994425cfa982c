/* The calls on many short pieces, for CPUs that cannot load part of a vector. */
#include "base/hash.h"
#include "base/vector_versions.h"

void hash_pieces_in_turn(const Bytes *pieces, size_t count, uint64_t seed, uint32_t *hashes)
{
    for (size_t i = 0; i < count; i++)
        hashes[i] = (uint32_t)hash_bytes(pieces[i], seed);
}

uint64_t differing_pieces_in_turn(const Bytes *a, const Bytes *b, size_t count)
{
    uint64_t differing = 0;
    for (size_t i = 0; i < count; i++)
        differing |= (uint64_t)!bytes_equal(a[i], b[i]) << i;
    return differing;
}
