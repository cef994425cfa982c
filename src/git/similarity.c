#include "git/similarity.h"

#include "base/array.h"
#include "base/hash.h"

enum { LONGEST_CHUNK = 64, SIZE_MASK = 0xff };

static int by_value(const void *a, const void *b)
{
    return compare_numbers(*(const uint64_t *)a, *(const uint64_t *)b);
}

pincer_status signature_of(Bytes content, Signature *signature)
{
    *signature = (Signature){.whole = hash_bytes(content, 0), .size = content.size};
    size_t capacity = 0;
    for (size_t at = 0; at < content.size;) {
        Bytes chunk = line_at(bytes_slice(content, 0, MIN(at + LONGEST_CHUNK, content.size)), at);
        Bytes text = line_content(chunk);
        uint64_t *chunks =
            array_grow(signature->chunks, &capacity, signature->count + 1, sizeof *chunks);
        if (!chunks)
            return PINCER_NO_MEMORY;
        signature->chunks = chunks;
        chunks[signature->count++] =
            (hash_bytes(text, 0) & ~(uint64_t)SIZE_MASK) | (text.size + (text.size < chunk.size));
        at += chunk.size;
    }
    if (signature->count > 1)
        qsort(signature->chunks, signature->count, sizeof(uint64_t), by_value);
    return PINCER_OK;
}

void signature_free(Signature *signature)
{
    free(signature->chunks);
}

uint32_t similarity(const Signature *a, const Signature *b)
{
    size_t larger = MAX(a->size, b->size);
    if (larger == 0 || 2 * MIN(a->size, b->size) < larger)
        return 0;
    uint64_t shared = 0;
    for (size_t i = 0, j = 0; i < a->count && j < b->count;) {
        uint64_t first = a->chunks[i];
        uint64_t second = b->chunks[j];
        shared += first == second ? first & SIZE_MASK : 0;
        i += first <= second;
        j += second <= first;
    }
    return (uint32_t)(shared * FULL_SCORE / larger);
}
