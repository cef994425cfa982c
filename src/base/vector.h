/* The inner loops, in one version for each instruction set. But for hashes, all versions give the
 * same results. */
#ifndef PINCER_BASE_VECTOR_H
#define PINCER_BASE_VECTOR_H

#include "base/bytes.h"

/* See bit_tile.h. */
struct TileRows;
struct TileEdges;

enum { MOST_PIECES_AT_ONCE = 64, COPY_SLACK = 64 };

typedef struct {
    const char *name;
    /* How many of the first `size` bytes at `a` and `b` are equal before one differs. */
    size_t (*common_prefix)(const char *a, const char *b, size_t size);
    /* The same, and adds the newlines among those bytes to `newlines`. */
    size_t (*common_lines)(const char *a, const char *b, size_t size, size_t *newlines);
    /* As common_prefix, going backward from just before `a_end` and `b_end`. */
    size_t (*common_suffix)(const char *a_end, const char *b_end, size_t size);
    size_t (*count_newlines)(const char *text, size_t size);
    /* Stores the offset after each newline in text[begin, end), at most `room` of them,
     * and returns how many it stored. */
    size_t (*line_ends)(const char *text, size_t begin, size_t end, size_t *ends, size_t room);
    /* Copies lines that all end in a newline, each after `mark`, and returns the size of that. It
     * may read and write COPY_SLACK bytes more. */
    size_t (*copy_marked)(char *to, char mark, Bytes lines);
    /* For a table that checks what it finds. */
    void (*hash_pieces)(const Bytes *pieces, size_t count, uint64_t seed, uint32_t *hashes);
    /* Bit i of the result is set if a[i] and b[i] differ. */
    uint64_t (*differing_pieces)(const Bytes *a, const Bytes *b, size_t count);
    void (*fill_tile)(const struct TileRows *tile, struct TileEdges *edges);
} Vector;

/* The version called `name`, or the fastest for NULL. NULL if this CPU has no such version. */
const Vector *vector_select(const char *name);

#endif
