/* How alike two files are, by the measure of git's rename detection: the bytes in the lines that
 * they share, in any order, over the size of the larger. */
#ifndef PINCER_GIT_SIMILARITY_H
#define PINCER_GIT_SIMILARITY_H

#include "base/bytes.h"

typedef struct {
    uint64_t whole; /* a hash of it all */
    size_t size;
    uint64_t *chunks; /* sorted; each is a hash with the chunk's size in its low byte */
    size_t count;
} Signature;

enum { FULL_SCORE = 60000 };

pincer_status signature_of(Bytes content, Signature *signature);
void signature_free(Signature *signature);

/* From 0 to FULL_SCORE. May be 0 for any pair that would score under half. */
uint32_t similarity(const Signature *a, const Signature *b);

#endif
